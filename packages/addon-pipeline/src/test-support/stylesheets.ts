/** A stylesheet around some top-level elements. */
export const stylesheetOf = (content: string, attributes = ""): string =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ` +
  `xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl" ${attributes}>` +
  `${content}</xsl:stylesheet>`;
