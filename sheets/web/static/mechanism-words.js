import { addWords } from "./words.js";

addWords({
  viewPlay: ["▶ Play", "▶ Пуск"],
  viewStop: ["■ Stop", "■ Стоп"],
  viewTip: [
    "Drag a pivot, a guide or the crank. Drag a joint across for the other assembly. Click a length to type it. Keys: Tab, arrows, Enter.",
    "Тяните опору, направляющую или кривошип. Перетяните шарнир на другую сторону — другая сборка. Щёлкните размер, чтобы ввести его. Клавиши: Tab, стрелки, Enter.",
  ],
  viewPickTip: ["Click a point or a link of the picture.", "Щёлкните точку или звено на схеме."],
  viewPivot: ["Move the pivot", "Переместить опору"],
  viewGuide: ["Move the guide of link", "Переместить направляющую звена"],
  viewCrank: ["Turn the crank", "Повернуть кривошип"],
  viewFlip: ["The other assembly of", "Другая сборка шарнира"],
  viewLength: ["Length", "Длина"],
  viewPoint: ["Point", "Точка"],
  viewLink: ["Link", "Звено"],
  viewNumber: ["Type a number, such as 120 or 0.25.", "Введите число, например 120 или 0,25."],
  "unit.mm": ["mm", "мм"],
  "unit.cm": ["cm", "см"],
  "unit.m": ["m", "м"],
});
