// Text that is neither UTF-8 nor UTF-16. Most is Windows-1252, so a detector is asked only if it makes no sense as that.

/** What text beyond ASCII looks like in each code page that can be read. The first that fits is the guess. */
const CODE_PAGES: [name: string, script: RegExp][] = [
  ["windows-1251", /^[А-яЁёЄєІіЇїҐґЎў«»—–…№°·•“”„]+$/],
  ["Shift_JIS", /^(?=.*[\u3000-\u30ff\uff01-\uff5e\u2500-\u257f])/],
  ["EUC-JP", /^(?=.*[\u3041-\u30f6]{2})/],
  ["EUC-KR", /^[\uac00-\ud7a3\u2000-\u33ff\uff01-\uff5e]+$/],
  ["GB18030", /./],
  ["Big5", /./],
  ["IBM866", /^[А-яЁё\u2500-\u25a0]+$/],
  ["KOI8-R", /^[А-яЁё\u2500-\u25a0]+$/],
  ["ISO-8859-7", /^[\u0384-\u03ce«»·]+$/],
  ["windows-1250", /^\p{Script=Latin}+$/u],
];
const SURE = 50;
const SAMPLE = 16 * 1024;

export interface Decoded {
  text: string;
  /** For the user, if the code page is a guess. */
  doubt?: string;
}

/** Western text has an accent here and there, and Western art repeats its letters. */
function looksWestern(latin1: string): boolean {
  if (/[\x81\x8d\x8f\x90\x9d]|(?:[\x82\x83][\x40-\xff]){2}/.test(latin1.replace(/(.)\1+/gs, "$1"))) return false;
  return (latin1.match(/[\x80-\xff]{3,}/g) ?? []).every((run) => {
    const letters = new Set(run.match(/[\xc0-\xff]/g)).size;
    return letters < 3 && (letters < 2 || new Set(run).size < 5);
  });
}

function readAs(name: string, bytes: Buffer): string | undefined {
  try {
    const text = new TextDecoder(name, { fatal: true }).decode(bytes);
    return /[\x80-\x9f\ue000-\uf8ff]/.test(text) ? undefined : text;
  } catch {
    // The bytes do not fit, or this Node was built without the code page.
    return undefined;
  }
}

/** `western` is the same bytes read as Windows-1252. */
export function fromCodePage(bytes: Buffer, western: string): Decoded {
  // The detector weighs letters by language, and would be led astray by the English of a theme's keys.
  const foreign = bytes.toString("latin1").match(/(?:[\x80-\xff][\x40-\x7e]?)+/g) ?? [];
  const sample = foreign.join(" ").slice(0, SAMPLE);
  if (looksWestern(sample)) return { text: western };
  const { analyse }: typeof import("chardet") = require("chardet");
  const scores = analyse(Buffer.from(` ${sample} `, "latin1"));
  const readings = CODE_PAGES.flatMap(([name, script]) => {
    const text = readAs(name, bytes);
    const confidence = scores.find((score) => score.name === name)?.confidence ?? 0;
    return text === undefined ? [] : { name, text, confidence, fits: script.test(text.replace(/[\0-\x7f]+/g, "")) };
  });
  const [best] = readings.filter(({ fits }) => fits).sort((a, b) => b.confidence - a.confidence);
  if (best !== undefined && best.confidence >= SURE) return { text: best.text };
  const { name = "Windows-1252", text = western } = readings.find(({ fits }) => fits) ?? {};
  return { text, doubt: `it is not UTF-8, and was read as ${name}, which is a guess; save it as UTF-8` };
}
