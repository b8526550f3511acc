package concord.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class SvgTest {
  @Test
  void aNameWithControlCharactersAndMarkupLeavesTheDrawingWellFormed() throws Exception {
    String svg = Svg.root("rest\u0007<b>&", 10, 10, "");

    Document drawing =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));

    assertThat(drawing.getDocumentElement().getTextContent()).isEqualTo("rest <b>&");
  }
}
