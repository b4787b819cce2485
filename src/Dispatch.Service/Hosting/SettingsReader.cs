using System.Globalization;
using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Microsoft.Extensions.Configuration;

namespace Dispatch.Service.Hosting;

/// <summary>Reads the <c>Dispatch</c> section, and collects every bad value under the name that it has in the environment.</summary>
internal sealed class SettingsReader(IConfiguration configuration)
{
    private const string Section = "Dispatch";

    private readonly List<InputFault> faults = [];
    private readonly HashSet<string> asked = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<InputFault> Faults => faults;

    /// <summary>The settings that were given and never asked for, which are likely to be misspelt.</summary>
    public IEnumerable<string> Unknown =>
        configuration.GetSection(Section).AsEnumerable(makePathsRelative: true)
            .Where(setting => setting.Value is not null && !asked.Contains(setting.Key))
            .Select(setting => EnvironmentName(setting.Key));

    public string? Text(string name)
    {
        asked.Add(name);
        return configuration[$"{Section}:{name}"]?.Trim() is { Length: > 0 } text ? text : null;
    }

    public double Number(string name, double fallback, double least, double most) => Read(
        name,
        fallback,
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= least && value <= most ? value : null,
        FormattableString.Invariant($"a number from {least} to {most}"));

    public int Integer(string name, int fallback, int least, int most) => Read(
        name,
        fallback,
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value : null,
        $"a whole number from {least} to {most}");

    public bool Flag(string name, bool fallback) =>
        Read(name, fallback, text => bool.TryParse(text, out var value) ? value : null, "true or false");

    public TimeSpan Seconds(string name, double fallback, double least, double most) =>
        TimeSpan.FromSeconds(Number(name, fallback, least, most));

    public TEnum Choice<TEnum>(string name, TEnum fallback)
        where TEnum : struct, Enum => Choice(name, fallback, Enum.GetValues<TEnum>(), ApiNames.Of);

    public T Choice<T>(string name, T fallback, IEnumerable<T> choices, Func<T, string> nameOf)
        where T : struct
    {
        var known = choices.ToDictionary(nameOf, StringComparer.OrdinalIgnoreCase);
        return Read(
            name, fallback, text => known.TryGetValue(text, out var value) ? value : null, $"one of {string.Join(", ", known.Keys)}");
    }

    public void Fault(string name, string cause) => faults.Add(new InputFault(EnvironmentName(name), cause));

    private static string EnvironmentName(string name) => $"{Section}:{name}".Replace(":", "__", StringComparison.Ordinal);

    private T Read<T>(string name, T fallback, Func<string, T?> parse, string expectation)
        where T : struct
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        var value = parse(text);
        if (value is null)
        {
            Fault(name, $"must be {expectation}, not '{text}'");
        }

        return value ?? fallback;
    }
}
