using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Access;

internal sealed record KeyView(string Id, Role Role, string? Subject, DateTimeOffset CreatedAt, DateTimeOffset? RevokedAt)
{
    public static KeyView Of(KeyRow key) => new(key.Id, key.Role, key.Subject, key.CreatedAt, key.RevokedAt);
}
