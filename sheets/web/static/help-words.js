import { addWords } from "./words.js";

addWords({
  helpHint: ["Help", "Подсказка"],
  helpSearch: ["Find a key or a word", "Найти ключ или слово"],
  helpNothing: ["Nothing is found.", "Ничего не найдено."],
});
