namespace Dispatch.Fleet.Rows;

/// <summary>Where in the building a zone lies.</summary>
internal sealed record ZonePlace(string Floor);
