/** Medplum's own router and in-memory store behind a loopback port, whose URL it prints. */

import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import {
  getStatus,
  indexSearchParameterBundle,
  indexStructureDefinitionBundle,
} from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { FhirRouter, MemoryRepository, makeSimpleRequest } from "@medplum/fhir-router";

indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));

const router = new FhirRouter();
const store = new MemoryRepository();

// The router has no CapabilityStatement of its own.
const capabilities = {
  resourceType: "CapabilityStatement",
  fhirVersion: "4.0.1",
  rest: [
    {
      mode: "server",
      interaction: [{ code: "transaction" }],
      resource: [
        {
          type: "Observation",
          interaction: ["create", "read", "update", "search-type"].map((code) => ({ code })),
          conditionalCreate: true,
          searchParam: [{ name: "identifier" }],
        },
      ],
    },
  ],
};

const server = createServer(async (request, response) => {
  response.setHeader("Content-Type", "application/fhir+json");
  if (request.url.startsWith("/metadata")) return response.end(JSON.stringify(capabilities));
  const body = await text(request);
  const [outcome, resource] = await router.handleRequest(
    {
      ...makeSimpleRequest(request.method, request.url, body ? JSON.parse(body) : undefined),
      headers: request.headers,
      config: { transactions: true },
    },
    store,
  );
  response.writeHead(getStatus(outcome)).end(JSON.stringify(resource ?? outcome));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
