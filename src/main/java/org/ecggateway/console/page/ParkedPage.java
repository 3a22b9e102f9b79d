package org.ecggateway.console.page;

/** What waits for an operator. */
@Path("/parked")
@Produces(Pages.HTML)
public final class ParkedPage {
  private final Pages pages;
  private final DeliveryDesk deliveries;
  private final SetupDesk setup;

  ParkedPage(Pages pages, DeliveryDesk deliveries, SetupDesk setup) {
    this.pages = pages;
    this.deliveries = deliveries;
    this.setup = setup;
  }

  @GET
  public Response list(
      @BeanParam ParkedChoice choice,
      @QueryParam("before") @Nullable String before,
      @QueryParam("done") @Nullable Integer replayed,
      @Context UriInfo uri,
      @Context HttpHeaders headers) {
    ParkedList list = deliveries.parked(choice, before, null);
    return Pages.live(
        headers,
        List.of(list, setup.status().parked()),
        () ->
            pages
                .of("parked")
                .data("list", deliveries.seen(list))
                .data("choice", choice)
                .data("replayed", replayed)
                .data("replay", Pages.from(uri, null).replaceFirst("/?\\?", "/replay?"))
                .data("newest", before == null ? null : Pages.from(uri, null))
                .data("older", list.next() == null ? null : Pages.from(uri, list.next())));
  }

  @POST
  @Path("replay")
  public Response replay(@BeanParam ParkedChoice choice) {
    return Pages.seeOther("/parked?done=" + deliveries.replay(choice));
  }
}
