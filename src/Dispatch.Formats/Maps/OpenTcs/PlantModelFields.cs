using System.Xml.Linq;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>A position in a plant model, in metres.</summary>
internal readonly record struct Position(double X, double Y, double Z)
{
    /// <summary>Whether x and y are both 0, as they are when a model leaves them out.</summary>
    public bool IsUnplaced => X == 0 && Y == 0;
}

/// <summary>Reads a plant model's attributes, and collects every fault with its line. A failed read gives a placeholder.</summary>
internal sealed class PlantModelFields
{
    private const double MillimetresPerMetre = 1000;

    private readonly FaultList faults = new();

    /// <summary>A word that is not understood counts as locked, which keeps robots out and is named in the notes.</summary>
    public static bool IsLocked(XElement element) => element.Keyword("locked") is not (null or "FALSE" or "0" or "NO" or "N" or "OFF");

    public string Name(XElement element, string attribute = "name")
    {
        var name = element.Text(attribute);
        if (name is null)
        {
            AddFault(element, attribute, "is required");
            return "?";
        }

        if (SiteRules.NameFault(name) is { } cause)
        {
            AddFault(element, attribute, cause);
        }

        return name;
    }

    /// <summary>Reads millimetres as metres. Null if the element or the attribute is absent.</summary>
    public double? Metres(XElement? element, string attribute)
    {
        if (element?.Text(attribute) is not { } text)
        {
            return null;
        }

        if (FiniteNumber.TryParse(text, out var millimetres))
        {
            return millimetres / MillimetresPerMetre;
        }

        AddFault(element, attribute, $"must be a number, not {Printable.Quote(text)}");
        return null;
    }

    /// <summary>Reads millimetres a second as metres a second. Null if the attribute is absent.</summary>
    public double? MetresPerSecond(XElement element, string attribute) => Metres(element, attribute);

    public Position PositionOf(XElement? element) => new(
        Coordinate(element, "positionX", nameBeforeVersion6: "xPosition"),
        Coordinate(element, "positionY", nameBeforeVersion6: "yPosition"),
        Coordinate(element, "positionZ", nameBeforeVersion6: "zPosition"));

    public void AddFault(XElement element, string attribute, string cause) =>
        faults.Add($"line {element.LineNumber()}, {attribute}", cause);

    public void ThrowIfAny() => faults.ThrowIfAny();

    private double Coordinate(XElement? element, string name, string nameBeforeVersion6)
    {
        var metres = Metres(element, name) ?? Metres(element, nameBeforeVersion6);
        return metres ?? 0;
    }
}
