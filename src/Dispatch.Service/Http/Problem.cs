namespace Dispatch.Service.Http;

/// <summary>RFC 9457 problem details.</summary>
/// <param name="Detail">The faults in words, each as <c>field: cause</c>.</param>
/// <param name="Errors">The causes, by field.</param>
internal sealed record Problem(string Type, string Title, int Status, string Detail, IReadOnlyDictionary<string, string[]> Errors);
