package org.ecggateway.console;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.ecggateway.service.http.QueryRules;

/**
 * Lets each route take only the query parameters that its method declares, so that a misspelt
 * filter is an error instead of a wider answer. A new route needs to do nothing for this.
 */
@Provider
public final class KnownParameters implements DynamicFeature {
  @Override
  public void configure(ResourceInfo resource, FeatureContext context) {
    Method method = resource.getResourceMethod();
    if (method.isAnnotationPresent(ParsesQuery.class)) {
      return;
    }
    Set<String> single = new HashSet<>();
    Set<String> repeatable = new HashSet<>();
    for (Parameter parameter : method.getParameters()) {
      collect(parameter, parameter.getType(), single, repeatable);
    }
    context.register(new Check(new QueryRules(single, repeatable)));
  }

  private static void collect(
      AnnotatedElement element, Class<?> type, Set<String> single, Set<String> repeatable) {
    QueryParam declared = element.getAnnotation(QueryParam.class);
    if (declared != null) {
      (Collection.class.isAssignableFrom(type) ? repeatable : single).add(declared.value());
    } else if (element.isAnnotationPresent(BeanParam.class)) {
      for (Class<?> bean = type; bean != null; bean = bean.getSuperclass()) {
        for (Field field : bean.getDeclaredFields()) {
          collect(field, field.getType(), single, repeatable);
        }
      }
    }
  }

  private record Check(QueryRules rules) implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      UriInfo uri = request.getUriInfo();
      String objection = rules.objection(uri.getPath(), uri.getQueryParameters());
      if (objection != null) {
        throw Problem.badRequest(objection);
      }
    }
  }
}
