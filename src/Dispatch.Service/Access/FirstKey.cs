using Dispatch.Service.Storage;

namespace Dispatch.Service.Access;

/// <summary>The admin key that is made when none is configured.</summary>
internal static class FirstKey
{
    public const string Id = "first-admin";

    /// <returns>The key's secret, or null if it was made on an earlier start.</returns>
    public static string? Create(Change change)
    {
        if (change.State.KeysByHash.Values.Any(key => key.Id == Id))
        {
            return null;
        }

        var secret = KeyRow.NewSecret();
        change.Put(new KeyRow(Id, KeyRow.HashOf(secret), change.Now));
        return secret;
    }
}
