package org.sdtm.figures.internal;

import java.awt.Image;
import java.awt.image.RenderedImage;
import java.io.StringWriter;
import java.util.Base64;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a page as SVG. It is built as a DOM tree, so no text can become markup. */
public final class SvgCanvas {
  /** Stands in ids until the picture's hash is known. {@link Lettering} keeps it out of text. */
  private static final String HASH_MARK = "\uFDD0";

  /** A raster with fewer samples along each side shows them as cells. */
  private static final int BLENDED_SIDE = 100;

  private SvgCanvas() {}

  public static String draw(Page page) {
    Lettering.requireFonts();
    try {
      String svg = serialize(tree(page));
      // The pictures in one HTML page share their ids' name space.
      return svg.replace(HASH_MARK, "-" + Integer.toHexString(svg.hashCode()) + "-");
    } catch (ParserConfigurationException | TransformerException fault) {
      throw new IllegalStateException(fault);
    }
  }

  private static Element tree(Page page) throws ParserConfigurationException {
    SVGGeneratorContext context =
        SVGGeneratorContext.createDefault(
            DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    context.setComment(null);
    context.setImageHandler(new EmbeddedImages());
    context.setIDGenerator(new MarkedIds());
    SVGGraphics2D canvas = new SVGGraphics2D(context, false);
    page.draw(canvas);
    Element root = canvas.getRoot();
    root.setAttribute("width", Integer.toString(page.size().width()));
    root.setAttribute("height", Integer.toString(page.size().height()));
    root.setAttribute("viewBox", "0 0 " + page.size().width() + " " + page.size().height());
    // The layout was measured in Java's sans-serif font, which is most often this one.
    root.setAttribute("font-family", "'DejaVu Sans', Verdana, sans-serif");
    NodeList elements = root.getElementsByTagName("*");
    for (int i = 0, count = elements.getLength(); i < count; i++) {
      ((Element) elements.item(i)).removeAttribute("font-family");
    }
    return root;
  }

  private static String serialize(Element root) throws TransformerException {
    Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
    writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
    StringWriter text = new StringWriter();
    writer.transform(new DOMSource(root), new StreamResult(text));
    return text.append('\n').toString();
  }

  @NonNullByDefault({})
  private static final class MarkedIds extends SVGIDGenerator {
    @Override
    public String generateID(String prefix) {
      return super.generateID(prefix + HASH_MARK);
    }
  }

  @NonNullByDefault({})
  private static final class EmbeddedImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      RenderedImage raster = Objects.requireNonNull((RenderedImage) image);
      String png = Base64.getEncoder().encodeToString(PngCanvas.encode(raster));
      element.setAttributeNS(XLINK_NAMESPACE_URI, "xlink:href", "data:image/png;base64," + png);
      if (Math.max(raster.getWidth(), raster.getHeight()) < BLENDED_SIDE) {
        element.setAttribute("style", "image-rendering:pixelated");
      }
    }
  }
}
