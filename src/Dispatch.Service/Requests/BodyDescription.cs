namespace Dispatch.Service.Requests;

/// <summary>Marks a route whose body is JSON, and tells the OpenAPI document its schema and its example.</summary>
internal sealed record BodyDescription(Type Schema, string Example);
