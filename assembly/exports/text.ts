export { spellCells } from "../text/cells";
