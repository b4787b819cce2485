namespace Dispatch.Service.Storage;

/// <summary>An immutable row of the database. A change puts a copy in its place.</summary>
internal abstract record Row
{
    /// <summary>The commit that last wrote this row; 0 for a row that has never been put.</summary>
    public long Revision { get; init; }

    /// <summary>Tells this row from others of its type.</summary>
    public abstract object Key();

    /// <summary>The state with this row in it. Rows that only record history leave it alone.</summary>
    public virtual FleetState ApplyTo(FleetState state) => state;
}

/// <summary>A row with a place in the order of commits, from <see cref="Change.NextNumber"/>.</summary>
internal interface INumbered
{
    long Number { get; }
}
