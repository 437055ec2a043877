package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.annotation.Endpoint;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.NotFoundException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

class RepositoryBeansTest {
    @Endpoint("accounts")
    abstract static class Account extends Model {
        public abstract int getBalance();

        public abstract void setBalance(int balance);
    }

    abstract static class Homeless extends Model {}

    static class Bank {
        final ModelRepository<Account> accounts;

        Bank(ModelRepository<Account> accounts) {
            this.accounts = accounts;
        }

        @Transactional
        public void transfer(int from, int to) {
            accounts.modify(from, account -> account.setBalance(account.getBalance() - 1));
            accounts.modify(to, account -> account.setBalance(account.getBalance() + 1));
        }
    }

    abstract static class Service<M extends Model> {
        @Autowired
        ObjectProvider<ModelRepository<M>> repository;
    }

    static class AccountService extends Service<Account> {}

    record Shelter(ModelRepository<Homeless> repository) {}

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement
    static class Transactions {
        @Bean
        DataSourceTransactionManager transactions(DataSource source) {
            return new DataSourceTransactionManager(source);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnRepository {
        @Bean
        ModelRepository<Homeless> homeless() {
            return ModelRepository.of(Homeless.class, Endpoints.memory());
        }
    }

    @Test
    void joinsTheTransactionOnPostgres() {
        DataSource source = TestPostgres.newDatabase().dataSource();
        Contexts.PLAIN
                .withBean(DataSource.class, () -> source)
                .withUserConfiguration(Transactions.class, Bank.class, AccountService.class)
                .withPropertyValues("typer.endpoints.accounts.type=postgres")
                .run(context -> {
                    ModelRepository<Account> accounts =
                            context.getBean(AccountService.class).repository.getObject();
                    accounts.create(Map.of("balance", 5));
                    accounts.create(Map.of());
                    Bank bank = context.getBean(Bank.class);

                    bank.transfer(1, 2);
                    assertThatThrownBy(() -> bank.transfer(1, 3)).isInstanceOf(NotFoundException.class);

                    assertThat(List.of(
                                    accounts.get(1).getBalance(),
                                    accounts.get(2).getBalance()))
                            .containsExactly(4, 1);
                });
    }

    @Test
    void startUpSaysWhatARepositoryLacks() {
        Contexts.PLAIN
                .withUserConfiguration(Shelter.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("Homeless has no endpoint; put @Endpoint on it"));
        Contexts.PLAIN
                .withUserConfiguration(Bank.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("accounts"));
    }

    @Test
    void theApplicationsOwnBeanWins() {
        Contexts.PLAIN
                .withUserConfiguration(Shelter.class, OwnRepository.class)
                .run(context ->
                        assertThat(context.getBean(Shelter.class).repository()).isSameAs(context.getBean("homeless")));
    }
}
