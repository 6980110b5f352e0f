package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TomlTextTest {
  private static String set(String text, String table, String key, String typed) {
    TomlText file = new TomlText(text);
    return file.with(file.set(table, key, TomlText.notation(typed)));
  }

  @Test
  void onlyTheValueChanges() {
    assertEquals("[a]\r\nk  = 2 # why\r\n", set("[a]\r\nk  = \"x # y\" # why\r\n", "a", "k", "2"));
    assertEquals("k = \"2*pi\"\nj = 1", set("k = [\n 1, # ]\n 2]\nj = 1", "", "k", "2*pi"));
    assertEquals("k = 1\n[a]", set("k = '''\n[b]\n'''\n[a]", "", "k", "1"));
  }

  @Test
  void keysAndTablesAreAddedInPlace() {
    assertEquals(
        "[a]\r\nj = 1 # c\r\nk = 2\r\n\r\n[b]", set("[a]\r\nj = 1 # c\r\n\r\n[b]", "a", "k", "2"));
    assertEquals("j = 1\n\n[a]\nk = \"1.\"\n", set("j = 1", "a", "k", "1."));
    assertEquals("k = true\n[a]", set("[a]", "", "k", "true"));
  }

  private static TomlList list(String text) {
    return new TomlList(text, new TomlText(text).find("", "k").orElseThrow());
  }

  @Test
  void itemsAreInsertedInTheLayoutOfTheirList() {
    assertEquals("k = [1, 9] # c", list("k = 1 # c").inserting(1, "9"));
    assertEquals("k = [9]", list("k = []").inserting(0, "9"));
    assertEquals("k = [1, 9, 2]", list("k = [1, 2]").inserting(1, "9"));
    assertEquals("k = [1, 9] # c\n", list("k = [1] # c\n").inserting(1, "9"));
    assertEquals("k = [\n 1, # c\n 9,\n]", list("k = [\n 1, # c\n]").inserting(1, "9"));
    assertEquals("k = [\r\n 1, # c\r\n 9\r\n]", list("k = [\r\n 1 # c\r\n]").inserting(1, "9"));
  }

  @Test
  void itemsAreRemovedWithTheirCommasButNotTheirComments() {
    assertEquals("k = [2]", list("k = [1, 2]").removing(0));
    assertEquals("k = [1]", list("k = [1, 2]").removing(1));
    assertEquals("k = [\n 1, # c\n]", list("k = [\n 1, # c\n 2,\n]").removing(1));
    assertEquals("k = [\n # c\n 2,\n]", list("k = [\n 1, # c\n 2,\n]").removing(0));
    assertEquals("k = [\n 2]", list("k = [1\n , 2]").removing(0));
    assertEquals("j = 2", list("k = [1]\nj = 2").removing(0));
  }

  @Test
  void anOpenBracketSwallowsNothing() {
    assertEquals("k = 1\n[a]\nj = 2", set("k = [1,\n[a]\nj = 2", "", "k", "1"));
    assertEquals("\"[[1]\"", TomlText.notation("[[1]"));
  }

  @Test
  void anyHalfTypedTextCanBeScanned() {
    Random random = new Random(1);
    String alphabet = "[]{}\"'\\#=,\n\r a";
    for (int i = 0; i < 20_000; i++) {
      String text =
          random
              .ints(12, 0, alphabet.length())
              .mapToObj(k -> alphabet.substring(k, k + 1))
              .collect(Collectors.joining());
      TomlText file = new TomlText(text);
      new KeyPaths(file).names().forEach(name -> assertFalse(name.isEmpty(), text));
      for (TomlText.Entry entry : file.entries("")) {
        file.items(entry.value())
            .forEach(item -> assertTrue(text.contains(file.shown(item)), text));
        assertTrue(file.with(file.remove(entry)).length() < text.length(), text);
      }
    }
  }
}
