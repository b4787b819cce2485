using Dispatch.Planning;

namespace Dispatch.Service.Http;

/// <summary>The ids that callers choose for tasks and robots have to work as one segment of a URL.</summary>
internal static class Ids
{
    private const int MostCharacters = 200;

    public static IEnumerable<InputFault> Check(string field, string id) =>
        string.IsNullOrWhiteSpace(id) ? [new(field, "must not be empty")]
        : id.Length > MostCharacters ? [new(field, $"must be at most {MostCharacters} characters long")]
        : id is "." or ".." || id.Any(character => character == '/' || char.IsControl(character))
            ? [new(field, "must not be '.' or '..', nor hold a slash or a control character")]
        : [];
}
