namespace Dispatch.Fleet.Rows;

/// <summary>An immutable record that the service stores as a row of its database. A command puts a changed copy in its place.</summary>
internal abstract record Row
{
    /// <summary>The commit that last wrote this row; 0 for a row that has never been written.</summary>
    public long Revision { get; init; }

    /// <summary>Tells this row from others of its type.</summary>
    public abstract object Key();
}

/// <summary>A row with a number that gives its place in the order of all writes.</summary>
internal interface INumbered
{
    long Number { get; }
}
