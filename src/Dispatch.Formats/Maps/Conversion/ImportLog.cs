using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>Collects the notes and warnings of an <see cref="ImportedMap"/> while a map is converted.</summary>
internal sealed class ImportLog
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Adds a note that says what was done and lists the names that it was done to, unless there are no names.</summary>
    public void AddNoteListing(string whatWasDone, IEnumerable<string> names) => AddListing(Notes, whatWasDone, names);

    /// <summary>Like <see cref="AddNoteListing"/>, for what may make robots drive otherwise than the map says.</summary>
    public void AddWarningListing(string whatWasDone, IEnumerable<string> names) => AddListing(Warnings, whatWasDone, names);

    private static void AddListing(List<string> lines, string whatWasDone, IEnumerable<string> names)
    {
        var listed = names.ToList();
        if (listed.Count > 0)
        {
            lines.Add($"{whatWasDone}: {Printable.List(listed)}.");
        }
    }
}
