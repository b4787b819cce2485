using Dispatch.Planning.Sites;

namespace Dispatch.Service;

/// <summary>How to start a service.</summary>
public sealed record ServiceSetup
{
    /// <summary>Addresses to listen on, with semicolons between. Null leaves it to the environment, and then to loopback.</summary>
    public string? Urls { get; init; }

    /// <summary>Where the SQLite file goes if no PostgreSQL connection string is set.</summary>
    public string DataDirectory { get; init; } = "dispatch-data";

    /// <summary>Replaces the stored site, unless it is the one that was given at the previous start.</summary>
    public Site? Site { get; init; }

    /// <summary>Configuration, such as <c>Dispatch:AdminKey</c>, that outranks the environment.</summary>
    public IReadOnlyDictionary<string, string?> Settings { get; init; } = new Dictionary<string, string?>();

    public bool ReadEnvironment { get; init; } = true;

    /// <summary>Is handed the admin key if this start made one. It is never logged, and cannot be read again.</summary>
    public Action<string>? ShowNewKey { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>
    /// False in tests that run the planning rounds and the leader's other work themselves, to decide what happens between them.
    /// </summary>
    internal bool PlansInBackground { get; init; } = true;

    /// <summary>Takes the log in place of the console.</summary>
    internal TextWriter? Log { get; init; }
}
