using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Http;

/// <summary>The roles that may call an HTTP route. An admin always may.</summary>
internal sealed record AccessRule(IReadOnlyList<Role> Roles)
{
    public bool Admits(Role role) => role == Role.Admin || Roles.Contains(role);

    public string Describe()
    {
        var admitted = Enum.GetValues<Role>().Where(Admits);
        return string.Join(", ", admitted.Select(ApiNames.Of));
    }
}
