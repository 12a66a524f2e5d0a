import { addWords } from "./words.js";

addWords({
  helpHint: ["Help (F1)", "Подсказка (F1)"],
  helpSearch: ["Find a key or a word", "Найти ключ или слово"],
  helpNothing: ["Nothing is found.", "Ничего не найдено."],
});
