package org.example.underdamped;

import io.driftbound.report.Sink;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.SinkContract;

class MarkdownSinkTest extends SinkContract {
  @Override
  protected Sink sink() {
    return Fixtures.registered(Sink.class, "markdown");
  }
}
