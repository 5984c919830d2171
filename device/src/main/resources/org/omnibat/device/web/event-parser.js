// Reads server-sent events. The browser's own EventSource cannot send a token.

/**
 * @param {(name: string, data: string) => void} onEvent
 * @returns {(chunk: string) => void} takes the stream's text, cut anywhere
 */
export function eventParser(onEvent) {
  let unfinished = "";
  let name = "";
  /** @type {string[]} */
  let data = [];

  /** @param {string} line */
  function readLine(line) {
    const [, field, value] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "event") {
      name = value;
    } else if (field === "data") {
      data.push(value);
    } else if (line === "") {
      if (data.length > 0) {
        onEvent(name, data.join("\n"));
      }
      name = "";
      data = [];
    }
  }

  return (chunk) => {
    const lines = (unfinished + chunk).split(/\r?\n/);
    unfinished = lines.pop() ?? "";
    lines.forEach(readLine);
  };
}
