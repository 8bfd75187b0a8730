package io.driftbound.standard.sink.internal;

import java.awt.Graphics2D;
import java.io.StringWriter;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Records a drawing as SVG that scales with the page round it. */
final class Svg {
  private Svg() {}

  /**
   * The element that shows a drawing.
   *
   * @param id that of the element that holds its title, which is unique in the page
   */
  static String of(int width, int height, String id, Consumer<Graphics2D> drawing) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(2);
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              return id + "-" + super.generateID(prefix);
            }
          });
      SVGGraphics2D page = new SVGGraphics2D(context, false);
      drawing.accept(page);
      Element root = page.getRoot();
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      root.setAttribute("role", "img");
      root.setAttribute("aria-labelledby", id);
      StringWriter xml = new StringWriter();
      page.stream(root, xml, false, false);
      String text = xml.toString();
      return text.substring(text.indexOf("<svg"))
              .replaceAll("\\s*\\n\\s*", " ")
              .replace(" >", ">")
              .replace("<defs id=\"genericDefs\" />", "")
              .replace(" xmlns=\"http://www.w3.org/2000/svg\"", "")
              .replace(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"", "")
          + "\n";
    } catch (ParserConfigurationException | SVGGraphics2DIOException e) {
      throw new IllegalStateException("a drawing in memory could not be written", e);
    }
  }
}
