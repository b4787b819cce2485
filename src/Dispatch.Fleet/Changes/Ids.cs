using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Changes;

/// <summary>Checks the ids that callers choose for tasks, robots and keys, which have to work as one segment of a URL.</summary>
internal static class Ids
{
    /// <summary>A fault for the field if the id will not do, and otherwise none.</summary>
    public static IEnumerable<InputFault> Check(string field, string id)
    {
        if (SiteRules.NameFault(id) is { } cause)
        {
            return [new InputFault(field, cause)];
        }

        if (id is "." or ".." || id.Contains('/', StringComparison.Ordinal))
        {
            return [new InputFault(field, "must not be '.' or '..', nor hold a slash")];
        }

        return [];
    }
}
