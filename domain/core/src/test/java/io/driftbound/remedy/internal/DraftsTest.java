package io.driftbound.remedy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.certificate.UpperBound;
import io.driftbound.draws.DrawFile;
import io.driftbound.failure.InputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A remedy survives its journey in a string, and public types show it in plain words. */
class DraftsTest {
  private static final String DRAFT = "Leave out " + Argument.SAMPLES.of(0) + ".";
  private static final String PLAIN = "Leave out sample size 0.";

  /** A front end that has options and nothing else. */
  private static final Wording ANGLED =
      new Wording() {
        @Override
        public String words(Remedy remedy) {
          return "<" + PLAIN.words(remedy) + ">";
        }

        @Override
        public boolean offers(Remedy remedy) {
          return remedy instanceof Remedy.Give;
        }
      };

  @Test
  void anExceptionThatQuotesAnotherKeepsItsRemedies() {
    InputException inner = new InputException(DRAFT);
    InputException outer = new InputException("In a.csv: " + inner.getMessage(), inner);
    assertThat(outer.getMessage(ANGLED)).isEqualTo("In a.csv: Leave out <sample size 0>.");
    StringWriter trace = new StringWriter();
    new IllegalStateException(outer).printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).contains(PLAIN).doesNotContainPattern("[\uFDD0-\uFDEF]");
  }

  @Test
  void publicRecordsGivePlainWords() {
    UpperBound.Absent absent = new UpperBound.Absent(DRAFT);
    DrawFile file = new DrawFile(List.of(), new double[0][], false, "", List.of(DRAFT));
    assertThat(List.of(absent.reason(), absent + "", file.warnings().get(0), file + ""))
        .allMatch(text -> text.contains(PLAIN));
    assertThat(absent.reason(Wording.DRAFT)).isEqualTo(DRAFT);
  }

  @Test
  void anAsideIsCutOnlyWhereOneOfItsRemediesIsLacking() {
    String draft =
        "No."
            + Remedy.aside(" " + Remedy.Action.RUN_PLAN + " sets " + Argument.STEPS + ".")
            + Remedy.aside(" See " + Argument.DECAY + ".");
    assertThat(Wording.PLAIN.finish(draft)).isEqualTo("No. A plan sets steps. See decay.");
    assertThat(ANGLED.finish(draft)).isEqualTo("No. See <decay>.");
  }

  @Test
  void textThatIsNoRemedyIsLeftAlone() {
    String text = "'--samples', 'SAMPLES', '$1\\' and '\uFDD0odd\uFDD2'. ";
    assertThat(Wording.PLAIN.finish(text + DRAFT)).isEqualTo(text + PLAIN);
  }

  @Test
  void aListenerHearsItsOwnWordingOrElsePlainWords() {
    List<String> heard = new ArrayList<>();
    Wording.Listener.tell(heard::add, DRAFT);
    Wording.Listener.tell(new Wording.Listener(ANGLED, heard::add), DRAFT);
    assertThat(heard).containsExactly(PLAIN, "Leave out <sample size 0>.");
  }
}
