using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Http;

/// <summary>The ids that callers choose for tasks and robots have to work as one segment of a URL.</summary>
internal static class Ids
{
    public static IEnumerable<InputFault> Check(string field, string id) =>
        SiteRules.NameFault(id) is { } cause ? [new(field, cause)]
        : id is "." or ".." || id.Contains('/', StringComparison.Ordinal) ? [new(field, "must not be '.' or '..', nor hold a slash")]
        : [];
}
