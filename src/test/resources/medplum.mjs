// Serves Medplum's FHIR router on loopback, with transactions on. Takes the port.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

// Medplum names this class as it loads, and Node has it only from version 22.
globalThis.WebSocket ??= class {};
const core = await import("@medplum/core");
const { readJson } = await import("@medplum/definitions");
const { FhirRouter, MemoryRepository } = await import("@medplum/fhir-router");

core.indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
core.indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
core.indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));
const router = new FhirRouter();
const repository = new MemoryRepository();

createServer(async (request, response) => {
  const body = await text(request);
  const [outcome, resource] = await router
    .handleRequest(
      {
        method: request.method,
        url: request.url.replace(/^\/fhir\/?/, ""),
        pathname: "",
        params: {},
        query: {},
        headers: request.headers,
        body: body ? JSON.parse(body) : undefined,
        config: { transactions: true },
      },
      repository,
    )
    .catch((error) => [core.normalizeOperationOutcome(error)]);
  response.writeHead(core.getStatus(outcome), { "Content-Type": "application/fhir+json" });
  response.end(JSON.stringify(resource ?? outcome));
}).listen(Number(process.argv[2]), "127.0.0.1");
