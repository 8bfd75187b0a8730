package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import org.junit.jupiter.api.Test;

class AttemptTest {
  @Test
  void aWorkersFailureKeepsItsRemediesForTheFrontEnd() {
    String draft = "Set " + Argument.DELIMITER + ".";
    assertThatThrownBy(Attempt.<String>failed(new InputException(draft))::get)
        .hasMessage("Set delimiter.")
        .isInstanceOfSatisfying(
            InputException.class, e -> assertThat(e.getMessage(Wording.DRAFT)).isEqualTo(draft));
  }
}
