using System.Collections.Immutable;

namespace Dispatch.Fleet.State;

/// <summary>An immutable index from a key to a set of values. The values come in no fixed order.</summary>
internal readonly struct ImmutableLookup<TKey, TValue>(ImmutableDictionary<TKey, ImmutableHashSet<TValue>> sets)
    where TKey : notnull
{
    public static ImmutableLookup<TKey, TValue> Empty { get; } = new([]);

    public ImmutableHashSet<TValue> this[TKey key] => sets.TryGetValue(key, out var values) ? values : [];

    public ImmutableLookup<TKey, TValue> Add(TKey key, TValue value) => new(sets.SetItem(key, this[key].Add(value)));

    public ImmutableLookup<TKey, TValue> Remove(TKey key, TValue value)
    {
        var rest = this[key].Remove(value);
        return new(rest.IsEmpty ? sets.Remove(key) : sets.SetItem(key, rest));
    }
}
