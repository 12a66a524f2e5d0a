import { addWords, word } from "./words.js";

// A word with its {blanks} filled in.
export const phrase = (key, values) => word(key).replace(/\{(\w+)\}/g, (_, name) => values[name]);

export const sentence = (words) => `${words[0].toUpperCase()}${words.slice(1)}${words.endsWith(".") ? "" : "."}`;

addWords({
  viewPlay: ["▶ Play", "▶ Пуск"],
  viewStop: ["■ Stop", "■ Стоп"],
  viewFit: ["Fit", "Целиком"],
  viewTip: [
    "Drag a pivot, a guide or the input; drag a joint across for the other assembly. Click any of them, or a length, to type. The wheel zooms.",
    "Тяните опору, направляющую, входное звено; шарнир — в другую сборку. Щелчок по ним или по размеру — ввод числа. Колесо мыши — масштаб.",
  ],
  viewKeys: [
    "The mechanism. Tab chooses a part, the arrows move it, Enter opens its values; +, − and 0 zoom.",
    "Механизм. Tab выбирает часть, стрелки двигают её, Enter открывает её размеры; +, − и 0 меняют масштаб.",
  ],
  viewPickTip: ["Click a point or a link of the picture.", "Щёлкните точку или звено на схеме."],
  viewPlaceTip: [
    "Click what the group hangs on. A click on empty space puts its pivot or guide there.",
    "Щёлкните, к чему присоединить группу. Щелчок по пустому месту ставит туда её опору или направляющую.",
  ],
  viewStale: [
    "The task has an error, so this is its last sound picture. Mend the error, or press Undo.",
    "В задании ошибка, поэтому показана прежняя схема. Исправьте ошибку или нажмите «Отменить».",
  ],
  viewPivot: ["Pivot", "Опора"],
  viewGuide: ["Guide of link", "Направляющая звена"],
  viewTurnGuide: ["Turn the guide of link", "Повернуть направляющую звена"],
  viewCrank: ["Crank", "Кривошип"],
  viewInput: ["Input link", "Входное звено"],
  viewPosition: ["Position", "Положение"],
  viewSlope: ["Angle to the x axis", "Угол к оси x"],
  viewThrough: ["Through", "Через точку:"],
  viewAngleFrom: ["Angle from {from}→{to} ↺", "Угол от {from}→{to} ↺"],
  viewAngleToAxis: ["Angle to the link's axis", "Угол к оси звена"],
  viewApply: ["Apply", "Применить"],
  "view.flip": ["The other assembly", "Другая сборка"],
  "view.side": ["To the link's other side", "На другую сторону звена"],
  "view.erase": ["Remove the point", "Убрать точку"],
  "view.formula": [
    "It is worked out as {formula}. Change those values under Data, or type a number in place of the formula.",
    "Вычисляется как {formula}. Измените эти величины на вкладке «Данные» или введите число вместо формулы.",
  ],
  "view.found": [
    "It is found from the task's conditions. Change those under Data.",
    "Находится по условиям задания. Измените их на вкладке «Данные».",
  ],
  "view.derived": [
    "It follows from the link's other sizes, or from its points' places under Text.",
    "Следует из других размеров звена или из координат его точек на вкладке «Текст».",
  ],
  viewPoint: ["Point", "Точка"],
  viewLink: ["Link", "Звено"],
  viewNumber: ["Type a number, such as 120 or 0.25.", "Введите число, например 120 или 0,25."],
  "unit.mm": ["mm", "мм"],
  "unit.dm": ["dm", "дм"],
  "unit.cm": ["cm", "см"],
  "unit.m": ["m", "м"],
});
