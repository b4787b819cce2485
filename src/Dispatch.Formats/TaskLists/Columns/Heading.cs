using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Why a heading stands for a column. An earlier reason outranks a later one.</summary>
internal enum HeadingRank
{
    Mapped,
    Standard,
    Usual,
    None,
}

/// <summary>One column of a header, and what it claims to hold.</summary>
/// <param name="Position">Counted from 0.</param>
/// <param name="Name">What an option calls the column: its heading if that is unique and short, or else its number.</param>
/// <param name="Choice">What the user says of the column, if anything.</param>
internal sealed record Heading(int Position, string Text, string Name, ColumnChoice? Choice, Column? Claim, HeadingRank Rank)
{
    /// <summary>What a message calls the column.</summary>
    public string Place => $"column {Position + 1}";

    public bool IsWaived => Choice is { Meaning: null };

    /// <summary>Whether the heading says "time", and neither it nor an option says of what.</summary>
    public bool IsPlainTime => Choice is null && ColumnHeadings.IsPlainTime(Text);

    /// <summary>Whether the column says on which day the order was placed, which need not be the day of the trip.</summary>
    public bool IsOrderDate => Claim == Column.RequestedDate && Rank == HeadingRank.Usual;

    public static Heading Of(int position, string text, string name, ColumnChoice? choice)
    {
        var unknown = new Heading(position, text, name, choice, Claim: null, HeadingRank.None);
        if (choice is not null)
        {
            return choice.Meaning is null ? unknown : unknown with { Claim = choice.Meaning, Rank = HeadingRank.Mapped };
        }

        if (ColumnHeadings.FindStandard(text) is { } standard)
        {
            return unknown with { Claim = standard, Rank = HeadingRank.Standard };
        }

        if (ColumnHeadings.FindUsual(text) is { } usual)
        {
            return unknown with { Claim = usual, Rank = HeadingRank.Usual };
        }

        return unknown;
    }
}
