using System.Data.Common;

namespace Dispatch.Service.Storage;

/// <summary>PostgreSQL has committed on the primary, and given up waiting for a synchronous standby. A fail-over would lose it.</summary>
internal sealed class UnconfirmedCommitException()
    : DbException("No synchronous standby has confirmed the commit; check synchronous_standby_names and the standbys.");
