import { validated } from '../../src-shared/api/validation.ts';
import { callContext } from '../../src-main/service/handler.ts';
import { endpointOf } from '../../src-main/service/routes.ts';
import { quietly } from './networks.ts';

/** Calls routes in this process, and holds each answer to its route's schema. */
export function routesOn(store, listeners = quietly) {
  return async (name, request = {}) => {
    const endpoint = await endpointOf(name);
    const answer = await endpoint.run(
      validated(endpoint.request, request),
      callContext(store, listeners),
    );
    endpoint.response.parse(answer);
    return answer;
  };
}
