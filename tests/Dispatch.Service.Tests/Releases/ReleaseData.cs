namespace Dispatch.Service.Tests.Releases;

/// <summary>Runs a theory for each recorded release.</summary>
public sealed class EachRelease() : TheoryData<string>(Release.Commits);

/// <summary>Runs a theory for each recorded release, on both databases.</summary>
public sealed class EachReleasedDatabase() : MatrixTheoryData<string, Db>(Release.Commits, Enum.GetValues<Db>());
