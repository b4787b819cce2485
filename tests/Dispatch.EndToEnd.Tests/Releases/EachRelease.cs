namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>Runs a theory for each recorded release.</summary>
public sealed class EachRelease() : TheoryData<string>(Release.Commits);
