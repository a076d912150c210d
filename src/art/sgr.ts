import { type Color, rgb } from "../core/text/color.js";
import { ATTRIBUTE_CODES, BOLD, DIM, PLAIN, type Style, UNDERLINE } from "../core/text/style.js";

/** The style after the parameters of one `ESC [ ... m`. Those that mean nothing here are skipped. */
export function applySgr(style: Style, parameters: string): Style {
  let { fg, bg, on = 0 } = style;
  const list = parameters.split(";");
  for (let index = 0; index < list.length; index++) {
    const [code = 0, ...details] = (list[index] ?? "").split(":").map(Number);
    if (code === 38 || code === 48 || code === 58) {
      // The colour's numbers follow after colons or, more often, as further parameters.
      const following =
        details.length > 0 ? [] : list.slice(index + 1, index + (Number(list[index + 1]) === 2 ? 5 : 3));
      index += following.length;
      const color = extendedColor([...details, ...following.map(Number)]);
      if (code === 38) fg = color ?? fg;
      else if (code === 48) bg = color ?? bg;
    } else if (code === 0) [fg, bg, on] = [undefined, undefined, 0];
    else if (code === 4 && details[0] === 0) on &= ~UNDERLINE;
    else if (ATTRIBUTE_CODES.includes(code)) on |= 1 << ATTRIBUTE_CODES.indexOf(code);
    else if (code === 22) on &= ~(BOLD | DIM);
    else if (code > 22 && ATTRIBUTE_CODES.includes(code - 20)) on &= ~(1 << ATTRIBUTE_CODES.indexOf(code - 20));
    else if (code === 39) fg = undefined;
    else if (code === 49) bg = undefined;
    else {
      fg = basicColor(code, 30) ?? fg;
      bg = basicColor(code, 40) ?? bg;
    }
  }
  return fg === undefined && bg === undefined && on === 0 ? PLAIN : { fg, bg, on };
}

function basicColor(code: number, first: number): Color | undefined {
  if (code >= first && code < first + 8) return code - first;
  return code >= first + 60 && code < first + 68 ? code - first - 52 : undefined;
}

function extendedColor([kind, ...values]: number[]): Color | undefined {
  if (!values.every((value) => value <= 255)) return undefined;
  if (kind === 5) return values[0];
  // With colons, a colour space may come before the three channels.
  const [red = 0, green = 0, blue = 0] = values.length > 3 ? values.slice(1) : values;
  return kind === 2 && values.length >= 3 ? rgb(red, green, blue) : undefined;
}
