package dev.tenet.internal.spring.optional;

import dev.tenet.internal.spring.transactions.CurrentUser;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The user that Spring Security has for the calling thread. An anonymous one is nobody. */
record SignedInUser(Supplier<Optional<SecurityContextHolderStrategy>> ownStrategy)
    implements CurrentUser {
  private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

  @Override
  public @Nullable String name() {
    Authentication authentication =
        ownStrategy
            .get()
            .orElseGet(SecurityContextHolder::getContextHolderStrategy)
            .getContext()
            .getAuthentication();
    return authentication != null && TRUST.isAuthenticated(authentication)
        ? authentication.getName()
        : null;
  }
}
