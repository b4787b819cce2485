namespace Dispatch.Fleet.Rows;

/// <summary>An API key that the service made. Only the hash of its secret is kept.</summary>
internal sealed record KeyRow(string Id, string Hash, DateTimeOffset CreatedAt) : Row
{
    /// <summary>The id of the admin key that the first start makes, if none is configured.</summary>
    public const string FirstAdminId = "first-admin";

    public Role Role { get; init; }

    /// <summary>The robot or the ward that the key stands for.</summary>
    public string? Subject { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }

    /// <summary>Until when a repeat of the request that made this may replace the secret; null once the secret has been shown.</summary>
    public DateTimeOffset? SecretReplaceableUntil { get; init; }

    public override object Key() => Id;
}
