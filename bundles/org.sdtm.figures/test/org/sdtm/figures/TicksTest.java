package org.sdtm.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TicksTest {
  private static List<String> labels(Interval span, Scale scale, double room) {
    return Ticks.within(span, scale, room).stream().map(Ticks.Tick::label).toList();
  }

  @Test
  void anySpanHasTwoTicksHoweverLittleRoomThereIs() {
    assertEquals(
        List.of("−0.5", "0", "0.5"), labels(new Interval(-0.99, 0.99), Scale.linear(""), 2));
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double low = random.nextDouble(-20, 20);
      Interval span = new Interval(low, low + Math.pow(10, random.nextDouble(-3, 2)));
      double room = random.nextDouble(0.5, 6);
      for (Scale scale : List.of(Scale.linear(""), Scale.log(""), Scale.count(""))) {
        List<String> labels = labels(span, scale, room);
        assertTrue(labels.size() >= 2 && labels.size() <= 8, span + ": " + labels);
      }
    }
  }

  @Test
  void aCountHasWholeTicks() {
    Scale rank = Scale.count("");
    assertEquals(List.of("30", "31"), labels(rank.span(DoubleStream.of(30, 31)), rank, 10));
    assertEquals(List.of("2", "3", "4"), labels(rank.span(DoubleStream.of(3, 3)), rank, 10));
    assertEquals(List.of("1", "2", "3"), labels(new Interval(0.1, 3.9), rank.within(0, 4), 1.5));
  }
}
