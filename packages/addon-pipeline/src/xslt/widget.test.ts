import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { Bundle, xslt, type BundleFiles } from "../index.js";
import { stylesheetOf } from "../test-support/stylesheets.js";
import { filesUnder, folderWith, serve } from "../test-support/surroundings.js";

const asText = (body: string, more = "") =>
  stylesheetOf(
    `${more}<xsl:output method="text"/>\n<xsl:template match="/">${body}</xsl:template>`,
  );
const value = (select: string) => asText(`<xsl:value-of select="${select}"/>`);

async function applied(stylesheet: string, files: BundleFiles = {}, settings = {}, baseDir = ".") {
  const test = WidgetTest.createWidget(
    xslt,
    { stylesheet, source: "a.xml", ...settings },
    { baseDir },
  );
  await test.sendSignal(Bundle.from({ "a.xml": "<a>kumquat</a>" }).with(files));
  const bundle = await test.getOutput();
  const text = bundle?.has("result.txt") ? bundle.text("result.txt") : undefined;
  return { test, bundle, text, error: test.message("error"), warning: test.message("warning") };
}

it("keeps the contract", async () => {
  await checkContract(xslt);
  await checkContract(xslt, { settings: { stylesheet: value(".") } });
});

it("adds the result to the input's files, under the name that it is given", async () => {
  const { bundle } = await applied(value("."), {}, { result: "out/名.txt" });
  expect([bundle?.names, bundle?.text("out/名.txt")]).toEqual([["a.xml", "out/名.txt"], "kumquat"]);
  expect((await applied(value("."), {}, { result: "../x" })).error).toMatch(/outside the folder/);
});

it("takes its stylesheet from disk or from the bundle, and includes from the bundle", async () => {
  const including = stylesheetOf('<xsl:include href="part.xsl"/>');
  const files = { "xsl/main.xsl": including, "xsl/part.xsl": value("1"), "part.xsl": value("2") };
  expect((await applied("", files, { file: "xsl/main.xsl" })).text).toBe("1");
  const baseDir = folderWith({ "main.xsl": including, "part.xsl": value("3") });
  expect((await applied("", files, { path: "main.xsl" }, baseDir)).text).toBe("2");
});

it("passes parameters as text, and shows messages", async () => {
  const p = `it's "a", 'b') | (1`;
  const body = '<xsl:message>Hi</xsl:message><xsl:value-of select="$p"/>';
  const { text, test } = await applied(
    asText(body, '<xsl:param name="p"/>'),
    {},
    { parameters: { p } },
  );
  expect([text, test.message("said")]).toEqual([p, "The stylesheet says: Hi"]);
});

it("warns that it does not sort by language", async () => {
  const { warning } = await applied(
    asText('<xsl:for-each select="*"><xsl:sort lang="fi"/></xsl:for-each>'),
  );
  expect(warning).toMatch(/sorted by character code/);
});

it.each([
  ['<xsl:output method="text"/>', "&lt;b>", "result.txt"],
  ['<xsl:output omit-xml-declaration="yes"/>', "words", "result.xml"],
  ["", "<html/>", "result.html"],
])("names the result by its output method: %s%s", async (output, body, name) => {
  const { bundle } = await applied(
    stylesheetOf(`${output}<xsl:template match="/">${body}</xsl:template>`),
  );
  expect(bundle?.names).toEqual(["a.xml", name]);
});

it("rounds a half away from zero in format-number", async () => {
  const { text } = await applied(
    value("concat(format-number(7.75, '0.0'), format-number(-0.125, '0.00'))"),
  );
  expect(text).toBe("7.8-0.13");
});

it("keeps transformations apart, at once and one after another", async () => {
  const run = async (text: string) => {
    const bundle = Bundle.from({ "a.xml": `<a>${text}</a>` });
    return (await xslt({ bundle }, { stylesheet: value("string-length()") })).bundle?.text(
      "result.txt",
    );
  };
  expect(await Promise.all(["x".repeat(2e7), "xx"].map(run))).toEqual(["20000000", "2"]);
  expect(await Promise.all(["x", "", "xxx"].map(run))).toEqual(["1", "0", "3"]);
});

it("ends a stylesheet at its time limit, and the next run works", async () => {
  const files = { "a.xml": `<a>${"<b/>".repeat(2000)}</a>` };
  const { test, error } = await applied(value("count(//b[//b[//b[@c]]])"), files, { timeout: 0.1 });
  expect(error).toMatch(/still running after 0.1 s/);
  await test.setSettings({ stylesheet: value("count(//b)"), timeout: 60 });
  expect((await test.getOutput())?.text("result.txt")).toBe("2000");
});

describe("encodings", () => {
  const inLatin = (body: string) =>
    stylesheetOf(`<xsl:output encoding="ISO-8859-1" cdata-section-elements="c"/>
      <xsl:template match="/">${body}</xsl:template>`);

  it("that lack a character in a CDATA section still give the same text", async () => {
    const { bundle } = await applied(inLatin("<c>ä€&lt;</c>"));
    expect((await applied(value("."), { "a.xml": bundle?.bytes("result.xml") ?? "" })).text).toBe(
      "ä€<",
    );
  });

  it.each(["<a><xsl:comment>名</xsl:comment></a>", "<名/>", "<html><script>'名'</script></html>"])(
    "that lack a character where no reference can stand are an error: %s",
    async (body) => expect((await applied(inLatin(body))).error).toMatch(/has no "名"/),
  );
  it.each([
    ["ISO-8859-1", [0xe4, 0x80], "ä\u0080"],
    ["windows-1252", [0xe4, 0x80], "ä€"],
    ["KOI8-R", [0xc4, 0xc1], "да"],
    ["Shift_JIS", [0x93, 0xfa, 0x96, 0x7b], "日本"],
  ])("%s is read as declared", async (encoding, bytes, expected) => {
    const parts = [`<?xml version="1.0" encoding="${encoding}"?><a>`, bytes, "</a>"];
    const xml = Buffer.concat(parts.map((part) => Buffer.from(part)));
    expect((await applied(value("."), { "a.xml": xml })).text).toBe(expected);
  });

  it("of a further document with entities are kept", async () => {
    const xml =
      '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE b [<!ENTITY e "ä">]><b>é&e;</b>';
    const files = { "b.xml": Buffer.from(xml, "latin1") };
    expect((await applied(value("document('b.xml')"), files)).text).toBe("éä");
  });

  it("UTF-16 is read", async () => {
    const xml = Buffer.from("\uFEFF<a>🍊</a>", "utf16le");
    expect((await applied(value("."), { "a.xml": xml })).text).toBe("🍊");
  });

  it("declared by an inline stylesheet does not garble its text", async () => {
    const declared = `<?xml version="1.0" encoding="iso-8859-1"?>${asText("ä€")}`;
    expect((await applied(declared)).text).toBe("ä€");
  });

  it("that cannot hold a text result are an error", async () => {
    const { error } = await applied(asText("€", '<xsl:output encoding="ISO-8859-1"/>'));
    expect(error).toMatch(/has no "€"/);
  });
});

describe("nothing outside the bundle", () => {
  async function outside() {
    const path = join(folderWith({ "secret.xml": value("'secret'") }), "secret.xml");
    const { url, requests } = await serve((reply) => reply.end(value("'secret'")));
    return { addresses: [pathToFileURL(path).href, `${url}/secret.xml`], path, requests };
  }

  it("is read by document(), include or import", async () => {
    const { addresses, path, requests } = await outside();
    for (const address of [...addresses, path, `../../..${path}`]) {
      const ways = ["include", "import"].map((way) =>
        stylesheetOf(`<xsl:${way} href="${address}"/>`),
      );
      for (const stylesheet of [...ways, value(`document('${address}')//@select`)]) {
        const { text = "", error, warning } = await applied(stylesheet);
        expect(error ?? warning).toMatch(/(outside|not in) the bundle/);
        expect(text).toBe("");
      }
    }
    expect(requests).toEqual([]);
  });

  it("is expanded as an entity, nor is a file of the bundle, wherever it is declared", async () => {
    const { addresses, requests } = await outside();
    for (const address of [...addresses, "part.txt"]) {
      const general = `<!DOCTYPE a [<!ENTITY e SYSTEM "${address}">]>`;
      const parameter = `<!DOCTYPE a [<!ENTITY % e SYSTEM "${address}"> %e;]><a/>`;
      for (const [stylesheet, files] of [
        [value("."), { "a.xml": `${general}<a>&e;</a>` }],
        [value("."), { "a.xml": parameter }],
        [value("document('b.xml')"), { "b.xml": `${general}<a>&e;</a>` }],
        [general + asText("&e;"), {}],
      ] as const) {
        const { error } = await applied(stylesheet, { ...files, "part.txt": "x" });
        expect(error).toMatch(/uses the external entity/);
      }
    }
    expect(requests).toEqual([]);
  });

  it("is read as a DTD, while the document's own entities work", async () => {
    const { addresses, requests } = await outside();
    for (const address of [...addresses, "a.dtd"]) {
      const xml = `<!DOCTYPE a SYSTEM "${address}" [<!ENTITY e "own">]><a>&e;</a>`;
      const files = { "a.xml": xml, "b.xml": xml, "a.dtd": '<!ATTLIST a b CDATA "read">' };
      const select = "concat(., a/@b, document('b.xml'), document('b.xml')/a/@b)";
      const { text, warning } = await applied(value(select), files);
      expect([text, warning]).toEqual(["ownown", expect.stringMatching(/DTD of "a.xml" is not/)]);
    }
    expect(requests).toEqual([]);
  });

  it("is written: further documents go into the bundle", async () => {
    const folder = folderWith();
    const writing = (href: string) =>
      asText(`<exsl:document href="${href}" method="text">x</exsl:document>`);
    const { bundle } = await applied(writing("b/c.txt"), {}, { result: "site/index.txt" });
    expect(bundle?.text("site/b/c.txt")).toBe("x");
    for (const href of [join(folder, "x"), pathToFileURL(join(folder, "x")).href, "../x"]) {
      expect((await applied(writing(href))).error).toMatch(/is not allowed/);
    }
    expect(filesUnder(folder)).toEqual([]);
  });
});

describe("bad input", () => {
  const levels = Array.from(
    { length: 9 },
    (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
  );
  it.each([
    ["<a>\n<b></a>", /"a.xml" is not well-formed XML. Line 2: Opening and ending tag mismatch/],
    ["", /"a.xml" is not well-formed XML/],
    ["<a>".repeat(5000) + "</a>".repeat(5000), /nests more than 2048 elements/],
    ['<?xml version="1.0" encoding="x-none"?><a/>', /Unsupported encoding: x-none/],
    [Buffer.from("<a>\xe4</a>", "latin1"), /not well-formed XML.*encoding/],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>', /'nbsp' not defined. The external DTD/],
    [`<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join("")}]><a>&e9;</a>`, /expand without bound/],
    [`<!DOCTYPE a [<!ENTITY e "${"x".repeat(1e5)}">]><a>${"&e;".repeat(1e4)}</a>`, /without bound/],
  ])("in the XML is named (%#)", async (xml, message) => {
    expect((await applied(value("."), { "a.xml": xml })).error).toMatch(message);
    expect((await applied(value("document('b.xml')"), { "b.xml": xml })).error).toMatch(/"b.xml"/);
  });

  const recursive = '<xsl:template name="r"><xsl:call-template name="r"/></xsl:template>';
  it.each([
    ["<a>", /"\(stylesheet\)" is not well-formed/],
    ["<a/>", /document is not a stylesheet/],
    [value("a[["), /line 2: xsl:value-of : could not compile select expression 'a\[\['/],
    [value("$x"), /line 2: Variable 'x' has not been declared/],
    [value("nope()"), /nope/],
    [asText("<xsl:for-each-group/>"), /not XSLT 1.0.*for-each-group/],
    [asText('<xsl:message terminate="yes">No fruit</xsl:message>'), /failed. No fruit/],
    [asText('<xsl:call-template name="r"/>', recursive), /recursion/],
  ])("in the stylesheet is named, and the next run works (%#)", async (stylesheet, message) => {
    const { test, error } = await applied(stylesheet);
    expect(error).toMatch(message);
    await test.setSettings({ stylesheet: value(".") });
    expect((await test.getOutput())?.text("result.txt")).toBe("kumquat");
  });
});
