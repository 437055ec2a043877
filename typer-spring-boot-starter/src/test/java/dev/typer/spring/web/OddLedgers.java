package dev.typer.spring.web;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Makes stored ledgers as other programs, and other versions of this one, might have written them. */
final class OddLedgers {
    private final Random random;

    OddLedgers(long seed) {
        random = new Random(seed);
    }

    /** A record with the id 1. Its first entry with an id has the id "e1". */
    ObjectNode next() {
        return (ObjectNode) Http.json(object(
                "'id':1",
                "'version':3",
                "'title':'old'",
                "'qty':" + whole(),
                "'price':" + any("1.5", "2", "'2.50'", "0.1000000000000000055", "'free'", "[]"),
                "'paid':" + any("true", "'yes'", "0", "'maybe'", "{}"),
                "'stage':" + stage(),
                instant("created"),
                "'due':" + any("null", "'2031-04-03'", "' 2031-04-03'", "''", "'03/04/2031'"),
                "'tags':" + any("[]", "['a']", "['a',7]", "'a,b'", "null", "['a',null]", "['a',{'b':1}]"),
                "'counts':" + any("{}", "{'a':1}", "{'a':'1'}", "{'a':'x'}"),
                "'address':" + any("null", "{'city':'Oslo'}", "{'city':'Oslo','zip':150}", "[1]"),
                any("", "'rank':1", "'rank':null", "'rank':'high'"),
                any("'customer':'Ann'", "'client':'Ann'", "'customer':7", "'customer':'Ann','client':'Bob'"),
                "'pin':" + whole(),
                "'cents':" + any("'5c'", "5", "'five'"),
                "'code':" + any("'AB'", "'ab'"),
                "'size':" + object("'w':1", "'h':" + whole(), unknown()),
                "'entries':"
                        + array(
                                any("", "7"),
                                entry("'id':'e1'"),
                                any("", entry("'id':'e1'")),
                                entry("'id':'e2'"),
                                any("", entry("")),
                                any("", entry("'id':{'a':1}")),
                                any("", "null", "[]")),
                "'shapes':" + array(shape(), shape(), any("", shape())),
                "'logo':" + any("null", shape()),
                "'envelope':"
                        + object(
                                "'fields':" + object("'weight':" + whole(), "'to':'Ann'", any("", "'via':'air'")),
                                unknown()),
                unknown()));
    }

    private String entry(String id) {
        return object(id, "'amount':" + whole(), "'stage':" + stage(), instant("at"), unknown());
    }

    private String shape() {
        return any(
                object("'kind':'circle'", "'radius':" + whole(), unknown()),
                object(any("'kind':'square'", "'kind':'box'"), "'side':" + whole()),
                "{'kind':'star','points':5}");
    }

    private String whole() {
        return any("4", "'2000'", "2.7", "2.0", "'many'", "null", "99999999999", "{'n':1}");
    }

    private String stage() {
        return any("'ACTIVE'", "'active'", "'RETIRED'", "2");
    }

    private String instant(String key) {
        String value = any("", "'2031-04-03T10:00:00.000Z'", "'2031-04-03T12:00+02:00'", "1557933565", "'soon'");
        return value.isEmpty() ? "" : "'" + key + "':" + value;
    }

    private String unknown() {
        return any("", "'color':'red'", "'legacy':{'a':[1,null]}", "'gone':null");
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String object(String... members) {
        return "{" + join(members) + "}";
    }

    private static String array(String... items) {
        return "[" + join(items) + "]";
    }

    private static String join(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(","));
    }
}
