using System.Globalization;
using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Microsoft.Extensions.Configuration;

namespace Dispatch.Service.Settings;

/// <summary>Reads the <c>Dispatch</c> section, and collects every bad value under the name that it has in the environment.</summary>
/// <remarks>
/// One call declares a setting: its name, its default and its range. Values are trimmed, and an empty value counts as not set.
/// A bad value gives the default, so that reading can go on and <see cref="ThrowIfAnyFault"/> can report all of them together.
/// <para>
/// .NET's options cannot keep these rules or the messages. The binder throws at the first value that it cannot convert, and trims no
/// text. Validation sees only converted values, so it cannot quote what was typed. Neither knows which names no class at all has read.
/// </para>
/// </remarks>
internal sealed class SettingsReader(IConfiguration configuration)
{
    private const string Section = "Dispatch";

    private readonly List<InputFault> faults = [];
    private readonly HashSet<string> namesRead = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>Null if the setting is not set.</returns>
    public string? Text(string name)
    {
        namesRead.Add(name);
        var text = configuration[$"{Section}:{name}"];
        return string.IsNullOrWhiteSpace(text) ? null : text.Trim();
    }

    /// <summary>Reads items that have commas between them.</summary>
    public string[] List(string name, string fallback = "")
    {
        var text = Text(name) ?? fallback;
        return text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    public double Number(string name, double fallback, double min, double max)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (isNumber && value >= min && value <= max)
        {
            return value;
        }

        AddFault(name, FormattableString.Invariant($"must be a number from {min} to {max}, not '{text}'"));
        return fallback;
    }

    public TimeSpan Seconds(string name, double fallback, double min, double max) => TimeSpan.FromSeconds(Number(name, fallback, min, max));

    public int Integer(string name, int fallback, int min, int max = int.MaxValue)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        var isInteger = int.TryParse(text, CultureInfo.InvariantCulture, out var value);
        if (isInteger && value >= min && value <= max)
        {
            return value;
        }

        AddFault(name, $"must be a whole number from {min} to {max}, not '{text}'");
        return fallback;
    }

    public bool Flag(string name, bool fallback)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        if (bool.TryParse(text, out var value))
        {
            return value;
        }

        AddFault(name, $"must be true or false, not '{text}'");
        return fallback;
    }

    /// <summary>Reads a member of an enum by its name, whatever the case.</summary>
    public TEnum Choice<TEnum>(string name, TEnum fallback)
        where TEnum : struct, Enum => Choice(name, fallback, Enum.GetValues<TEnum>(), ApiNames.Of);

    /// <summary>Reads one of the choices by its name, whatever the case.</summary>
    public T Choice<T>(string name, T fallback, IEnumerable<T> choices, Func<T, string> nameOf)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        var choicesByName = choices.ToDictionary(nameOf, StringComparer.OrdinalIgnoreCase);
        if (choicesByName.TryGetValue(text, out var choice))
        {
            return choice;
        }

        AddFault(name, $"must be one of {string.Join(", ", choicesByName.Keys)}, not '{text}'");
        return fallback;
    }

    /// <summary>Refuses a setting by a rule of the caller's own, such as one that compares two settings.</summary>
    public void AddFault(string name, string cause) => faults.Add(new InputFault(EnvironmentName(name), cause));

    /// <exception cref="InvalidInputException">Names every bad setting that has been read.</exception>
    public void ThrowIfAnyFault() => InvalidInputException.ThrowIfAny(faults);

    /// <summary>The settings that were given and never read, which are likely to be misspelt.</summary>
    public IEnumerable<string> UnknownNames()
    {
        var entries = configuration.GetSection(Section).AsEnumerable(makePathsRelative: true);
        var namesGiven = entries.Where(entry => entry.Value is not null).Select(entry => entry.Key);
        return namesGiven.Where(name => !namesRead.Contains(name)).Select(EnvironmentName);
    }

    private static string EnvironmentName(string name) => $"{Section}:{name}".Replace(":", "__", StringComparison.Ordinal);
}
