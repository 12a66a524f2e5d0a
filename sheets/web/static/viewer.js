// The sheet, with pan and zoom. It is shown as an image, in which nothing can run.
const ARROWS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export function viewer(frame, image) {
  let zoom = 1, centre = { x: 0.5, y: 0.5 };

  function size() {
    const shape = image.naturalWidth / image.naturalHeight || 1.414;
    const width = zoom * Math.min(frame.clientWidth - 24, (frame.clientHeight - 24) * shape);
    return { width, height: width / shape };
  }

  function place() {
    const { width, height } = size();
    Object.assign(image.style, {
      width: `${width}px`,
      left: `${frame.clientWidth / 2 - centre.x * width}px`,
      top: `${frame.clientHeight / 2 - centre.y * height}px`,
    });
  }

  function pan(x, y) {
    const { width, height } = size(), within = (share) => Math.min(1, Math.max(0, share));
    centre = { x: within(centre.x - x / width), y: within(centre.y - y / height) };
    place();
  }

  // The point at (x, y) from the frame's middle stays where it is.
  function magnify(factor, x = 0, y = 0) {
    const before = zoom;
    zoom = Math.min(16, Math.max(0.5, zoom * factor));
    pan(x * (1 - zoom / before), y * (1 - zoom / before));
  }

  function fit() {
    zoom = 1;
    centre = { x: 0.5, y: 0.5 };
    place();
  }

  function show(svg) {
    const old = image.src;
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    URL.revokeObjectURL(old);
  }

  frame.addEventListener("wheel", (event) => {
    event.preventDefault();
    const box = frame.getBoundingClientRect();
    magnify(Math.exp(-event.deltaY / 500), event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2);
  }, { passive: false });
  frame.addEventListener("pointerdown", (event) => event.target.closest("nav") || frame.setPointerCapture(event.pointerId));
  frame.addEventListener("pointermove", (event) => frame.hasPointerCapture(event.pointerId) && pan(event.movementX, event.movementY));
  frame.addEventListener("keydown", (event) => event.key in ARROWS && pan(...ARROWS[event.key]));
  image.addEventListener("load", place);
  new ResizeObserver(place).observe(frame);
  return { show, magnify, fit };
}
