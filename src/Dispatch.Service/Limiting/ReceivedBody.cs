namespace Dispatch.Service.Limiting;

/// <summary>The whole body of a request, which <see cref="WriteGate"/> leaves among the request's features for its route.</summary>
internal sealed record ReceivedBody(byte[] Content);
