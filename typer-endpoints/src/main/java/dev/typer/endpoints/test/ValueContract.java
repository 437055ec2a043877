package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOContext.IdKind;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Values and ids come back as they went in. */
abstract class ValueContract extends WriteContract {
    @Test
    void numbersStayExact() {
        for (String price : List.of("1.10", "0.1", "100.00", "12345678901234567890.123456789012345678900")) {
            JsonNode stored = read(create("{'name':'a','count':9007199254740993,'price':" + price + "}"));

            assertEquals(9007199254740993L, stored.path("count").longValue());
            assertEquals(new BigDecimal(price), stored.path("price").decimalValue());
        }
    }

    @Test
    void textStaysText() {
        for (String name : List.of(
                "Zo\u00eb \u65e5\u672c \ud83d\ude00",
                "'); DROP TABLE t; --",
                "\"\\u0000\\\r\n\t\u2028",
                "a&b=c+d%20?#/,",
                "007")) {
            String id = idOf(endpoint().create(json("{}").put("name", name), CONTEXT));

            assertEquals(name, read(id).path("name").stringValue());
            assertEquals(List.of(name), names(Query.all().where("name", name)));
        }
    }

    @Test
    void brokenTextIsKeptOrRefusedButNeverGarbled() {
        int kept = 0;
        for (String name : List.of("a\0b", "a" + (char) 0xD800 + "b", "a" + (char) 0xDC00)) {
            try {
                String id = idOf(endpoint().create(json("{}").put("name", name), CONTEXT));
                assertEquals(name, read(id).path("name").stringValue());
                kept++;
            } catch (RefusedException refused) {
                assertFalse(refused.getMessage().isBlank());
            }
        }
        assertEquals(kept, names(Query.all()).size());
    }

    @Test
    void anyJsonComesBack() {
        assumeTrue(storesAnyJson());
        String record = "{'name':'a','':1,'a.b/c~':[],'empty':{},'big':123456789012345678901234567890,'tiny':1.5E-40,"
                + "'deep':{'list':[1,'1',null,true,{'x':[[-0.5]]}]}}";

        assertHolds(record, read(create(record)));
    }

    @Test
    void patchReplacesANestedValueWhole() {
        assumeTrue(storesAnyJson());
        String id = create("{'name':'a','size':{'w':1,'h':2}}");

        endpoint().patch(id, json("{'size':{'w':5}}"), CONTEXT);

        assertHolds("{'name':'a','size':{'w':5}}", read(id));
    }

    @Test
    void withoutAVersionKeyVersionIsAnOrdinaryAttribute() {
        assumeTrue(storesAnyJson());
        IOContext unversioned = CONTEXT.withVersion(null);
        String id = idOf(endpoint().create(json("{'name':'a'}"), unversioned));
        assertHolds("{'version':null}", endpoint().read(id, unversioned));

        endpoint().update(id, json("{'name':'a','version':'beta'}"), unversioned);

        assertHolds("{'version':'beta'}", endpoint().read(id, unversioned));
    }

    @Test
    void anIdIsTakenWhateverItsJsonType() {
        assumeTrue(storesAnyId());
        create("{'id':7,'name':'a'}");
        create("{'id':0,'name':'zero'}");

        assertThrows(ConflictException.class, () -> create("{'id':7,'name':'b'}"));
        assertThrows(ConflictException.class, () -> create("{'id':'7','name':'b'}"));
        assertHolds("{'id':7,'name':'a','version':1}", read("7"));
        assertHolds("{'id':0,'name':'zero'}", read("0"));
    }

    @Test
    void generatedIdsAvoidChosenOnesEvenAfterTheyAreDeleted() {
        assumeTrue(storesAnyId());
        long first = Long.parseLong(create("{'name':'a'}"));
        String deleted = create("{'id':" + (first + 1) + ",'name':'b'}");
        create("{'id':" + Long.MAX_VALUE + ",'name':'c'}");
        endpoint().destroy(deleted, 0, CONTEXT);

        assertTrue(Long.parseLong(create("{'name':'d'}")) > first + 1);
        assertNames("a c d", Query.all());
    }

    @Test
    void anyTextIsAnId() {
        assumeTrue(storesAnyId());
        IOContext context = CONTEXT.withId("id", IdKind.TEXT);
        List<String> ids = List.of(
                "a",
                "A",
                "%41",
                "..",
                "../x",
                "a/b",
                "a\\b",
                "CON",
                "a.",
                "a ",
                "a:b*?",
                "a\nb",
                "'\"",
                "01",
                "1",
                "-1",
                "\u00e9",
                "e\u0301",
                "\ud83d\ude00",
                "\u65e5".repeat(499) + "a",
                "\u65e5".repeat(499) + "b");
        ids.forEach(id -> endpoint().create(json("{}").put("id", id).put("name", id), context));

        for (String id : ids) {
            assertEquals(id, endpoint().read(id, context).path("name").stringValue());
        }
        assertEquals(ids, names(Query.all()));
        ids.forEach(id -> endpoint().destroy(id, 1, context));
        assertNames("", Query.all());
    }

    @Test
    void generatedIdsHaveTheNameAndKindAskedFor() {
        assumeTrue(storesAnyId());
        IOContext text = CONTEXT.withId("key", IdKind.TEXT);
        IOContext uuid = CONTEXT.withId("key", IdKind.UUID);

        JsonNode counted = endpoint().create(json("{'name':'a'}"), text).path("key");
        String random =
                endpoint().create(json("{'name':'b'}"), uuid).path("key").stringValue();

        assertTrue(counted.isString() && counted.stringValue().matches("[0-9]+"), counted::toString);
        assertEquals(random, UUID.fromString(random).toString());
        assertHolds("{'id':null,'name':'b'}", endpoint().read(random, uuid));
    }
}
