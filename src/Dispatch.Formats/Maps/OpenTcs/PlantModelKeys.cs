using System.Xml.Linq;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Finds the attributes, elements and properties of a plant model that <see cref="PlantModelReader"/> does not use.</summary>
internal static class PlantModelKeys
{
    private static readonly string[] Position = ["positionX", "positionY", "positionZ", "xPosition", "yPosition", "zPosition"];

    private static readonly Dictionary<string, string[]> UsedKeysOfElement = new()
    {
        ["model"] = ["name", "version", "point", "path", "vehicle", "locationType", "location"],
        ["point"] = ["name", "type", "outgoingPath", .. Position],
        ["path"] =
            ["name", "sourcePoint", "destinationPoint", "length", "maxVelocity", "maxReverseVelocity", "locked", "peripheralOperation"],
        ["peripheralOperation"] = ["name", "locationName", "executionTrigger", "completionRequired"],
        ["locationType"] = ["name", "allowedOperation"],
        ["location"] = ["name", "type", "locked", "link", .. Position],
        ["link"] = ["point", "allowedOperation"],
    };

    private static readonly string[] Descriptive =
    [
        "visualLayout", "pointLayout", "pathLayout", "locationLayout", "locationTypeLayout", "allowedPeripheralOperation",
        "schemaLocation", "noNamespaceSchemaLocation", "id",
        "tcs:modelFileLastModified", "tcs:defaultLocationSymbol", "tcs:defaultLocationTypeSymbol", "tcs:loopbackPeripheral",
    ];

    public static UnusedKeys FindUnused(XElement model)
    {
        var unused = new UnusedKeys(Descriptive);
        Search(model, unused);
        return unused;
    }

    private static void Search(XElement element, UnusedKeys unused)
    {
        if (!UsedKeysOfElement.TryGetValue(element.Name.LocalName, out var usedKeys))
        {
            return;
        }

        var owner = $"<{element.Name.LocalName}>";
        foreach (var attribute in element.Attributes().Where(SaysSomething))
        {
            var isUsed = attribute.Name.Namespace == XNamespace.None && usedKeys.Contains(attribute.Name.LocalName);
            if (!isUsed)
            {
                unused.Add(owner, attribute.Name.LocalName, $"line {element.LineNumber()}");
            }
        }

        foreach (var child in element.Elements())
        {
            // The reader takes every value from an attribute, so an element that holds text is not read, whatever its name.
            var holdsText = !child.HasElements && !string.IsNullOrWhiteSpace(child.Value);
            if (usedKeys.Contains(child.Name.LocalName) && !holdsText)
            {
                Search(child, unused);
            }
            else
            {
                unused.Add(owner, KeyOf(child), $"line {child.LineNumber()}");
            }
        }
    }

    // The editor writes NaN for an angle that is not set.
    private static bool SaysSomething(XAttribute attribute) => !attribute.IsNamespaceDeclaration && attribute.Value is not ("" or "NaN");

    private static string KeyOf(XElement element)
    {
        if (element.Name.LocalName == "property")
        {
            return element.Text("name") ?? "property";
        }

        return element.Name.LocalName;
    }
}
