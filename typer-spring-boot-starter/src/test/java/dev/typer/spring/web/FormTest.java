package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import org.junit.jupiter.api.Test;

class FormTest extends ShopFixture {

    @Test
    void fieldsAreCastIntoNestedModelsListsAndReferences() {
        http.form(
                        "/own/form",
                        "title=a&qty=+3&due=&urgent=on&_urgent=on&size.w=2&tags=x&tags=y&customer=1&watchers=1&watchers=2"
                                + "&lines[0].unitPrice=4&lines[2000000].unit_price=5&total=0&size.area=1&_csrf=t&class.name=x")
                .is(200)
                .has(
                        "{'title':'a','qty':3,'due':null,'urgent':true,'size':{'w':2,'h':0,'area':0},'tags':['x','y'],'customer':1,"
                                + "'watchers':[1,2],'/lines/0/unit_price':4,'/lines/1/unit_price':5,'total':9}");
    }

    @Test
    void aQueryIsCastButCheckedOnlyOnRequest() {
        http.get("/own/search?status=done&page=2").is(200).has("{'status':'DONE','title':''}");

        assertThat(http.get("/own/search?qty=2.7&due=soon&note=a&note=b").pointers())
                .containsExactlyInAnyOrder("/qty", "/due", "/note");
    }

    @Test
    void aValidFormGetsOneReport() {
        assertThat(http.form("/own/form", "qty=many&customer=9&lines[0].sku=banned&lines[1].unitPrice=-1")
                        .pointers())
                .containsExactlyInAnyOrder("/title", "/qty", "/customer", "/lines/0/sku", "/lines/1/unit_price");
    }

    @Test
    void anExistingModelIsEditedInPlaceWithinTheBindersLimits() {
        Shop.Order order = keep();

        http.form("/own/edit", "title=b&_urgent=on&_tags=1&id=5&note=x&lines[0].done=true&lines[0].unit_price=1")
                .is(200)
                .has("{'errors':[]}");

        Http.assertHolds(
                order.toJsonNode(),
                "{'id':1,'title':'b','urgent':false,'tags':[],'note':null,'/lines/0/sku':'A','/lines/0/done':true,'/lines/0/unit_price':0}");
    }

    @Test
    void aRefusedFormChangesNothingAndKeepsWhatWasTyped() {
        Shop.Order order = keep();
        String before = order.toJson();

        http.form("/own/edit", "title=b&qty=many")
                .is(200)
                .has("{'errors':['qty typer.type'],'title':'b','qty':'many'}");
        http.form("/own/edit", "title=b&version=1").problem(409);

        assertThat(order.toJson()).isEqualTo(before);
    }

    private static Shop.Order keep() {
        OwnController.KEPT.set(Model.from(
                Shop.Order.class,
                Http.json("{'id':1,'version':2,'title':'a','urgent':true,'tags':['x'],'lines':[{'sku':'A'}]}")));
        return OwnController.KEPT.get();
    }
}
