using System.Text.Json;

namespace Dispatch.Formats;

/// <summary>The keys that the reader of a JSON format uses. They match in any letter case.</summary>
internal sealed class JsonKeys
{
    private readonly Dictionary<string, HashSet<string>> usedKeysOf = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>States the keys that are used in the object, or the list of objects, that each of the owners holds.</summary>
    /// <param name="owners">Keys that hold objects, or <see cref="UnusedKeys.TopLevel"/>.</param>
    public JsonKeys In(string[] owners, string[] usedKeys)
    {
        foreach (var owner in owners)
        {
            usedKeysOf.Add(owner, new HashSet<string>(usedKeys, StringComparer.OrdinalIgnoreCase));
        }

        return this;
    }

    public void FindUnused(JsonElement root, UnusedKeys unused) => Search(root, UnusedKeys.TopLevel, path: "", unused);

    private static bool SaysNothing(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => true,
        JsonValueKind.String => JsonSyntax.TextOf(value) == "",
        JsonValueKind.Array => value.GetArrayLength() == 0,
        JsonValueKind.Object => value.GetPropertyCount() == 0,
        _ => false,
    };

    private void Search(JsonElement value, string owner, string path, UnusedKeys unused)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            SearchObject(value, owner, path, unused);
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var (i, item) in value.EnumerateArray().Index())
            {
                Search(item, owner, $"{path}[{i}]", unused);
            }
        }
    }

    private void SearchObject(JsonElement value, string owner, string path, UnusedKeys unused)
    {
        var place = path == "" ? "the start" : path;
        HashSet<string> keysSeen = [];
        foreach (var property in value.EnumerateObject())
        {
            var written = JsonSyntax.NameOf(property)?.Trim() ?? "?";
            if (!usedKeysOf[owner].TryGetValue(written, out var key))
            {
                if (!SaysNothing(property.Value))
                {
                    unused.Add(owner, written, place);
                }
            }
            else if (!keysSeen.Add(key))
            {
                unused.Add(owner, $"{key}, given again", place);
            }
            else if (usedKeysOf.ContainsKey(key))
            {
                Search(property.Value, key, JsonSyntax.JoinPath(path, key), unused);
            }
        }
    }
}
