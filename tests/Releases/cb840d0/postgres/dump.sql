CREATE TABLE public."__EFMigrationsHistory" (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE public.alerts (
    number bigint NOT NULL,
    kind text NOT NULL,
    message text NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    robot text,
    task text,
    zone text,
    acknowledged_at timestamp with time zone,
    acknowledged_by text,
    cleared_at timestamp with time zone,
    revision bigint NOT NULL
);
CREATE TABLE public.events (
    number bigint NOT NULL,
    type text NOT NULL,
    at timestamp with time zone NOT NULL,
    task text,
    robot text,
    zone text,
    node text,
    detail text,
    revision bigint NOT NULL,
    actor text,
    actor_role text,
    ward text
);
CREATE TABLE public.head (
    id integer NOT NULL,
    plan_wanted_at bigint NOT NULL,
    last_number bigint NOT NULL,
    revision bigint NOT NULL,
    epoch bigint DEFAULT 0 NOT NULL,
    pruned_through bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.keys (
    id text NOT NULL,
    hash text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revision bigint NOT NULL,
    revoked_at timestamp with time zone,
    role text DEFAULT 'Admin'::text NOT NULL,
    subject text
);
CREATE TABLE public.observations (
    number bigint NOT NULL,
    zone text,
    edge text,
    blocked boolean NOT NULL,
    robot text,
    observed_at timestamp with time zone NOT NULL,
    revision bigint NOT NULL
);
CREATE TABLE public.robots (
    id text NOT NULL,
    node text NOT NULL,
    capacity integer NOT NULL,
    edge text,
    stopped_on_edge boolean NOT NULL,
    battery_percent double precision,
    sequence bigint,
    online boolean NOT NULL,
    last_seen_at timestamp with time zone NOT NULL,
    moved_at timestamp with time zone NOT NULL,
    route text NOT NULL,
    retired boolean NOT NULL,
    revision bigint NOT NULL,
    speed_factor double precision DEFAULT 1.0 NOT NULL,
    out_of_service boolean DEFAULT false NOT NULL,
    stalled boolean DEFAULT false NOT NULL,
    told_to_move_at timestamp with time zone,
    battery_record text,
    failed_charge text,
    fault text,
    out_of_service_reason text
);
CREATE TABLE public.sites (
    id integer NOT NULL,
    site text NOT NULL,
    startup_hash text,
    revision bigint NOT NULL
);
CREATE TABLE public.tasks (
    id text NOT NULL,
    pickup text NOT NULL,
    dropoff text NOT NULL,
    load integer NOT NULL,
    priority text NOT NULL,
    number bigint NOT NULL,
    submitted_at timestamp with time zone NOT NULL,
    ready_at timestamp with time zone,
    deadline timestamp with time zone NOT NULL,
    deadline_stated boolean NOT NULL,
    status text NOT NULL,
    robot text,
    hold_reason text,
    picked_up_at timestamp with time zone,
    finished_at timestamp with time zone,
    revision bigint NOT NULL,
    assignment text,
    load_seconds double precision DEFAULT 0.0 NOT NULL,
    load_seconds_stated boolean DEFAULT false NOT NULL,
    reassignments integer DEFAULT 0 NOT NULL,
    unload_seconds double precision DEFAULT 0.0 NOT NULL,
    unload_seconds_stated boolean DEFAULT false NOT NULL,
    late_warned_at timestamp with time zone,
    pinned_to text,
    relocated_to text,
    to_be_returned boolean DEFAULT false NOT NULL,
    ward text,
    failure text,
    promised_to text
);
CREATE TABLE public.vehicles (
    id text NOT NULL,
    manufacturer text NOT NULL,
    serial_number text NOT NULL,
    capacity integer NOT NULL,
    speed_factor double precision NOT NULL,
    station_type text NOT NULL,
    load_type text NOT NULL,
    session text NOT NULL,
    retired boolean NOT NULL,
    revision bigint NOT NULL
);
CREATE TABLE public.webhooks (
    id text NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    types text NOT NULL,
    delivered_through bigint NOT NULL,
    failures_in_a_row integer NOT NULL,
    retry_at timestamp with time zone,
    last_failure text,
    removed boolean NOT NULL,
    revision bigint NOT NULL
);
CREATE TABLE public.zones (
    id text NOT NULL,
    reported_edge text,
    blocked boolean NOT NULL,
    seen_at timestamp with time zone,
    revision bigint NOT NULL,
    estimate text,
    evidence text,
    blocked_since timestamp with time zone,
    history text,
    closed_reason text,
    closed_until timestamp with time zone
);
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221052931_Initial', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221054530_Learning', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221060526_Assignments', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221060704_ZoneMemory', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221064427_Operations', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221101033_BatteriesAndVehicles', '10.0.15');
INSERT INTO public.alerts VALUES (26, 'robotOffline', 'Robot ''offline'' fell silent at ''offline-store''.', '2026-12-24 11:57:11.765+00', 'offline', NULL, NULL, NULL, NULL, NULL, 30);
INSERT INTO public.alerts VALUES (28, 'loadStuck', 'The load of task ''offline'' is on board robot ''offline'', last heard at ''offline-store''.', '2026-12-24 11:57:11.765+00', 'offline', 'offline', NULL, NULL, NULL, NULL, 30);
INSERT INTO public.alerts VALUES (33, 'pinnedRobotUnavailable', 'Task ''pinned-to-offline'' is held up. It is pinned to robot ''offline'', which is not available.', '2026-12-24 11:57:19.983+00', 'offline', 'pinned-to-offline', NULL, NULL, NULL, NULL, 38);
INSERT INTO public.alerts VALUES (38, 'robotStalled', 'Robot ''stalled'' has stalled at ''stalled-store'', and reports no blockage.', '2026-12-24 11:57:22.816+00', 'stalled', NULL, NULL, NULL, NULL, NULL, 44);
INSERT INTO public.alerts VALUES (40, 'loadStuck', 'The load of task ''stalled'' is on board robot ''stalled'', last heard at ''stalled-store''.', '2026-12-24 11:57:22.816+00', 'stalled', 'stalled', NULL, NULL, NULL, NULL, 44);
INSERT INTO public.alerts VALUES (82, 'taskImpossible', 'Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.', '2026-12-24 11:57:31.747+00', NULL, 'withdrawn', NULL, NULL, NULL, '2026-12-24 11:57:32.071+00', 93);
INSERT INTO public.alerts VALUES (118, 'longBlockage', '''waiting-door'' has been blocked since 2026-12-24 11:42:33Z, and deliveries wait for it.', '2026-12-24 11:57:33.188+00', NULL, NULL, 'waiting-door', NULL, NULL, NULL, 122);
INSERT INTO public.alerts VALUES (148, 'loadStuck', 'The load of task ''repair'' is on board robot ''repair'', last heard at ''repair-store''.', '2026-12-24 11:57:34.124+00', 'repair', 'repair', NULL, NULL, NULL, NULL, 158);
INSERT INTO public.alerts VALUES (151, 'lowBattery', 'Robot ''charging'' has fallen under its reserve of 15% at ''charging-store''.', '2026-12-24 11:57:34.412+00', 'charging', NULL, NULL, NULL, NULL, NULL, 166);
INSERT INTO public.alerts VALUES (155, 'lowBattery', 'Robot ''nocharge'' has fallen under its reserve of 15% at ''nocharge-store''.', '2026-12-24 11:57:34.727+00', 'nocharge', NULL, NULL, NULL, NULL, NULL, 175);
INSERT INTO public.alerts VALUES (161, 'notCharging', 'Robot ''nocharge'' gained no charge at ''nocharge-store''.', '2026-12-24 11:57:34.905+00', 'nocharge', NULL, NULL, NULL, NULL, NULL, 183);
INSERT INTO public.alerts VALUES (166, 'lowBattery', 'Robot ''drained'' has fallen under its reserve of 15% at ''drained-hall''.', '2026-12-24 11:57:35.322+00', 'drained', NULL, NULL, NULL, NULL, NULL, 191);
INSERT INTO public.alerts VALUES (169, 'loadWaitsForCharge', 'The load of task ''drained'' is on board robot ''drained'', which has to charge at ''drained-store'' first.', '2026-12-24 11:57:35.441+00', 'drained', 'drained', NULL, NULL, NULL, NULL, 194);
INSERT INTO public.alerts VALUES (196, 'handoverFailed', 'Task ''failed'' is held up. Robot ''failed'' failed to pick up the load at ''failed-store''.', '2026-12-24 11:57:41.25+00', NULL, 'failed', NULL, NULL, NULL, NULL, 228);
INSERT INTO public.alerts VALUES (211, 'robotTakenOut', 'Robot ''suspect'' has been taken out of service at ''suspect-store''. It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.', '2026-12-24 11:57:42+00', 'suspect', NULL, NULL, NULL, NULL, NULL, 246);
INSERT INTO public.alerts VALUES (213, 'pickupUnconfirmed', 'Task ''suspect'' is held up. Robot ''suspect'' was sent to pick it up, and has not said whether it did.', '2026-12-24 11:57:42.068+00', 'suspect', 'suspect', NULL, NULL, NULL, NULL, 248);
INSERT INTO public.alerts VALUES (236, 'lowBattery', 'Robot ''plugged'' has fallen under its reserve of 15% at ''plugged-store''.', '2026-12-24 11:57:43.971+00', 'plugged', NULL, NULL, NULL, NULL, NULL, 279);
INSERT INTO public.alerts VALUES (259, 'robotFault', 'Robot ''halted'' cannot work at ''suspect-ward''. Its emergency stop is active.', '2026-12-24 11:57:45.201+00', 'halted', NULL, NULL, NULL, NULL, NULL, 309);
INSERT INTO public.alerts VALUES (276, 'taskStranded', 'Task ''impossible-stranded'' is held up. Robot ''trapped'' has no path to ''lab''.', '2026-12-24 11:57:46.174+00', 'trapped', 'impossible-stranded', NULL, NULL, NULL, NULL, 330);
INSERT INTO public.alerts VALUES (274, 'taskImpossible', 'Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.', '2026-12-24 11:57:46.174+00', NULL, 'impossible-heavy', NULL, '2026-12-24 11:57:46.319+00', 'staff', NULL, 333);
INSERT INTO public.events VALUES (1, 'site.replaced', '2026-12-24 11:57:07.267+00', NULL, NULL, NULL, NULL, 'recorded', 1, NULL, NULL, NULL);
INSERT INTO public.events VALUES (2, 'key.created', '2026-12-24 11:57:09.235+00', NULL, NULL, NULL, NULL, 'second-admin: admin', 4, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (3, 'key.created', '2026-12-24 11:57:09.318+00', NULL, NULL, NULL, NULL, 'staff: staff', 5, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (4, 'key.created', '2026-12-24 11:57:09.331+00', NULL, NULL, NULL, NULL, 'viewer: viewer', 6, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (5, 'key.created', '2026-12-24 11:57:09.338+00', NULL, NULL, NULL, NULL, 'ward: ward 2-north', 7, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (6, 'key.created', '2026-12-24 11:57:09.351+00', NULL, NULL, NULL, NULL, 'robot: robot near', 8, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (7, 'key.created', '2026-12-24 11:57:09.363+00', NULL, NULL, NULL, NULL, 'gateway: robot', 9, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (8, 'key.created', '2026-12-24 11:57:09.371+00', NULL, NULL, NULL, NULL, 'sensor: sensor', 10, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (9, 'key.created', '2026-12-24 11:57:09.378+00', NULL, NULL, NULL, NULL, 'revoked: staff', 11, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (10, 'key.revoked', '2026-12-24 11:57:09.39+00', NULL, NULL, NULL, NULL, 'revoked', 12, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (11, 'site.replaced', '2026-12-24 11:57:09.424+00', NULL, NULL, NULL, NULL, 'St. Élise''s', 13, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (12, 'webhook.created', '2026-12-24 11:57:09.465+00', NULL, NULL, NULL, NULL, 'working', 14, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (13, 'webhook.created', '2026-12-24 11:57:09.511+00', NULL, NULL, NULL, NULL, 'failing', 15, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (14, 'webhook.created', '2026-12-24 11:57:09.524+00', NULL, NULL, NULL, NULL, 'removed', 16, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (15, 'webhook.deleted', '2026-12-24 11:57:09.531+00', NULL, NULL, NULL, NULL, 'removed', 17, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (16, 'robot.registered', '2026-12-24 11:57:09.548+00', NULL, 'offline', NULL, 'offline-store', NULL, 18, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (18, 'task.queued', '2026-12-24 11:57:09.866+00', 'offline', NULL, NULL, 'offline-store', NULL, 19, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (19, 'task.loaded', '2026-12-24 11:57:10.188+00', 'offline', 'offline', NULL, 'offline-store', NULL, 21, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (21, 'task.queued', '2026-12-24 11:57:10.257+00', 'pinned-to-offline', NULL, NULL, 'offline-store', NULL, 23, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (22, 'task.pinned', '2026-12-24 11:57:10.279+00', 'pinned-to-offline', 'offline', NULL, NULL, NULL, 25, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (23, 'task.assigned', '2026-12-24 11:57:10.279+00', 'pinned-to-offline', 'offline', NULL, 'offline-store', NULL, 25, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (24, 'robot.offline', '2026-12-24 11:57:11.741+00', NULL, 'offline', NULL, 'offline-store', NULL, 29, NULL, NULL, NULL);
INSERT INTO public.events VALUES (25, 'task.queued', '2026-12-24 11:57:11.741+00', 'pinned-to-offline', 'offline', NULL, 'offline-store', NULL, 29, NULL, NULL, NULL);
INSERT INTO public.events VALUES (27, 'alert.raised', '2026-12-24 11:57:11.765+00', NULL, 'offline', NULL, 'offline-store', 'Alert 26, robotOffline: Robot ''offline'' fell silent at ''offline-store''.', 30, NULL, NULL, NULL);
INSERT INTO public.events VALUES (29, 'alert.raised', '2026-12-24 11:57:11.765+00', 'offline', 'offline', NULL, 'offline-store', 'Alert 28, loadStuck: The load of task ''offline'' is on board robot ''offline'', last heard at ''offline-store''.', 30, NULL, NULL, NULL);
INSERT INTO public.events VALUES (30, 'robot.registered', '2026-12-24 11:57:19.595+00', NULL, 'stalled', NULL, 'stalled-store', NULL, 35, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (32, 'task.queued', '2026-12-24 11:57:19.935+00', 'stalled', NULL, NULL, 'stalled-store', NULL, 37, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (34, 'alert.raised', '2026-12-24 11:57:19.983+00', 'pinned-to-offline', 'offline', NULL, 'offline-store', 'Alert 33, pinnedRobotUnavailable: Task ''pinned-to-offline'' is held up. It is pinned to robot ''offline'', which is not available.', 38, NULL, NULL, NULL);
INSERT INTO public.events VALUES (35, 'task.assigned', '2026-12-24 11:57:21.209+00', 'stalled', 'stalled', NULL, 'stalled-store', NULL, 40, NULL, NULL, NULL);
INSERT INTO public.events VALUES (36, 'task.loaded', '2026-12-24 11:57:21.277+00', 'stalled', 'stalled', NULL, 'stalled-store', NULL, 41, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (37, 'robot.stalled', '2026-12-24 11:57:22.807+00', NULL, 'stalled', NULL, 'stalled-store', NULL, 43, NULL, NULL, NULL);
INSERT INTO public.events VALUES (39, 'alert.raised', '2026-12-24 11:57:22.816+00', NULL, 'stalled', NULL, 'stalled-store', 'Alert 38, robotStalled: Robot ''stalled'' has stalled at ''stalled-store'', and reports no blockage.', 44, NULL, NULL, NULL);
INSERT INTO public.events VALUES (41, 'alert.raised', '2026-12-24 11:57:22.816+00', 'stalled', 'stalled', NULL, 'stalled-store', 'Alert 40, loadStuck: The load of task ''stalled'' is on board robot ''stalled'', last heard at ''stalled-store''.', 44, NULL, NULL, NULL);
INSERT INTO public.events VALUES (43, 'zone.blocked', '2026-12-24 11:57:29.679+00', NULL, NULL, 'door', NULL, NULL, 48, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (45, 'zone.cleared', '2026-12-24 11:57:29.755+00', NULL, NULL, 'door', NULL, NULL, 50, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (47, 'zone.blocked', '2026-12-24 11:57:29.761+00', NULL, NULL, 'door', NULL, NULL, 51, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (49, 'zone.cleared', '2026-12-24 11:57:29.792+00', NULL, NULL, 'door', NULL, NULL, 52, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (51, 'zone.blocked', '2026-12-24 11:57:29.804+00', NULL, NULL, 'door', NULL, NULL, 53, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (53, 'zone.cleared', '2026-12-24 11:57:29.828+00', NULL, NULL, 'door', NULL, NULL, 54, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (55, 'zone.blocked', '2026-12-24 11:57:29.847+00', NULL, NULL, 'door', NULL, NULL, 55, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (57, 'zone.cleared', '2026-12-24 11:57:29.862+00', NULL, NULL, 'door', NULL, NULL, 56, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (59, 'zone.blocked', '2026-12-24 11:57:29.994+00', NULL, NULL, 'works', NULL, NULL, 58, 'sensor', 'Sensor', NULL);
INSERT INTO public.events VALUES (64, 'zone.closed', '2026-12-24 11:57:30.047+00', NULL, NULL, 'works', NULL, 'Until 2026-12-24 12:57:30Z: floor repairs', 62, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (65, 'zone.closed', '2026-12-24 11:57:30.081+00', NULL, NULL, 'closed:repair-hall~ward', NULL, 'Until 2026-12-24 12:57:30Z: wet paint', 63, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (66, 'zone.reopened', '2026-12-24 11:57:30.111+00', NULL, NULL, 'closed:repair-hall~ward', NULL, NULL, 64, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (67, 'robot.registered', '2026-12-24 11:57:30.128+00', NULL, 'near', NULL, 'pharmacy', NULL, 66, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (68, 'robot.registered', '2026-12-24 11:57:30.166+00', NULL, 'far', NULL, 'lab', NULL, 67, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (70, 'task.queued', '2026-12-24 11:57:30.202+00', 'delivered', NULL, NULL, 'pharmacy', NULL, 68, 'ward', 'Ward', '2-north');
INSERT INTO public.events VALUES (72, 'task.queued', '2026-12-24 11:57:30.343+00', 'delivered-late', NULL, NULL, 'pharmacy', NULL, 70, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (73, 'task.assigned', '2026-12-24 11:57:31.122+00', 'delivered-late', 'near', NULL, 'pharmacy', NULL, 73, NULL, NULL, NULL);
INSERT INTO public.events VALUES (74, 'task.assigned', '2026-12-24 11:57:31.122+00', 'delivered', 'near', NULL, 'pharmacy', NULL, 73, NULL, NULL, '2-north');
INSERT INTO public.events VALUES (75, 'task.late', '2026-12-24 11:57:31.144+00', 'delivered-late', 'near', NULL, NULL, 'It is expected to miss its deadline of 2026-12-24 11:57:31Z.', 74, NULL, NULL, NULL);
INSERT INTO public.events VALUES (76, 'task.loaded', '2026-12-24 11:57:31.39+00', 'delivered', 'near', NULL, 'pharmacy', NULL, 76, 'robot', 'Robot', '2-north');
INSERT INTO public.events VALUES (77, 'task.loaded', '2026-12-24 11:57:31.432+00', 'delivered-late', 'near', NULL, 'pharmacy', NULL, 77, 'robot', 'Robot', NULL);
INSERT INTO public.events VALUES (78, 'task.delivered', '2026-12-24 11:57:31.492+00', 'delivered', 'near', NULL, 'ward', NULL, 80, 'robot', 'Robot', '2-north');
INSERT INTO public.events VALUES (79, 'task.delivered', '2026-12-24 11:57:31.51+00', 'delivered-late', 'near', NULL, 'ward', NULL, 81, 'robot', 'Robot', NULL);
INSERT INTO public.events VALUES (81, 'task.queued', '2026-12-24 11:57:31.527+00', 'withdrawn', NULL, NULL, 'lab', NULL, 82, 'ward', 'Ward', '2-north');
INSERT INTO public.events VALUES (83, 'alert.raised', '2026-12-24 11:57:31.747+00', 'withdrawn', NULL, NULL, NULL, 'Alert 82, taskImpossible: Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.', 85, NULL, NULL, '2-north');
INSERT INTO public.events VALUES (84, 'task.cancelled', '2026-12-24 11:57:31.855+00', 'withdrawn', NULL, NULL, NULL, NULL, 86, 'ward', 'Ward', '2-north');
INSERT INTO public.events VALUES (86, 'task.queued', '2026-12-24 11:57:31.877+00', 'by-hand', NULL, NULL, 'lab', NULL, 88, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (87, 'task.deliveredByHand', '2026-12-24 11:57:31.895+00', 'by-hand', NULL, NULL, 'pharmacy', NULL, 89, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (88, 'task.delivered', '2026-12-24 11:57:31.895+00', 'by-hand', NULL, NULL, 'pharmacy', NULL, 89, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (89, 'robot.registered', '2026-12-24 11:57:31.908+00', NULL, 'moving', NULL, 'moving-store', NULL, 90, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (91, 'task.queued', '2026-12-24 11:57:31.92+00', 'moving', NULL, NULL, 'moving-store', NULL, 91, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (92, 'alert.cleared', '2026-12-24 11:57:32.071+00', 'withdrawn', NULL, NULL, NULL, 'Alert 82, taskImpossible: Task ''withdrawn'' is held up. No available robot has the capacity for a load of 99.', 93, NULL, NULL, NULL);
INSERT INTO public.events VALUES (94, 'task.loaded', '2026-12-24 11:57:32.165+00', 'moving', 'moving', NULL, 'moving-store', NULL, 96, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (97, 'task.queued', '2026-12-24 11:57:32.301+00', 'stopped', NULL, NULL, 'stopped-store', NULL, 101, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (98, 'task.assigned', '2026-12-24 11:57:32.641+00', 'stopped', 'stopped', NULL, 'stopped-store', NULL, 103, NULL, NULL, NULL);
INSERT INTO public.events VALUES (102, 'robot.registered', '2026-12-24 11:57:32.795+00', NULL, 'waiting', NULL, 'waiting-store', NULL, 108, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (108, 'zone.blocked', '2026-12-24 11:57:33.059+00', NULL, 'waiting', 'waiting-door', NULL, NULL, 115, 'gateway', 'Robot', NULL);
INSERT INTO public.events VALUES (112, 'robot.registered', '2026-12-24 11:57:33.091+00', NULL, 'early', NULL, 'early-ward', NULL, 117, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (115, 'robot.registered', '2026-12-24 11:57:33.126+00', NULL, 'closed', NULL, 'closed-store', NULL, 119, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (120, 'task.assigned', '2026-12-24 11:57:33.216+00', 'closed', 'closed', NULL, 'closed-store', NULL, 124, NULL, NULL, NULL);
INSERT INTO public.events VALUES (121, 'task.assigned', '2026-12-24 11:57:33.216+00', 'early', 'early', NULL, 'early-ward', NULL, 124, NULL, NULL, NULL);
INSERT INTO public.events VALUES (122, 'task.loaded', '2026-12-24 11:57:33.274+00', 'closed', 'closed', NULL, 'closed-store', NULL, 126, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (124, 'robot.registered', '2026-12-24 11:57:33.315+00', NULL, 'returning', NULL, 'returning-store', NULL, 128, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (128, 'task.late', '2026-12-24 11:57:33.472+00', 'closed', 'closed', NULL, NULL, 'It is expected to miss its deadline of 2026-12-24 12:24:25Z.', 133, NULL, NULL, NULL);
INSERT INTO public.events VALUES (131, 'robot.registered', '2026-12-24 11:57:33.61+00', NULL, 'relocated', NULL, 'relocated-store', NULL, 138, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (135, 'task.loaded', '2026-12-24 11:57:33.75+00', 'relocated', 'relocated', NULL, 'relocated-store', NULL, 143, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (136, 'task.returning', '2026-12-24 11:57:33.765+00', 'relocated', 'relocated', NULL, 'relocated-hall', NULL, 145, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (139, 'robot.registered', '2026-12-24 11:57:33.789+00', NULL, 'repair', NULL, 'repair-store', NULL, 147, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (142, 'task.assigned', '2026-12-24 11:57:33.95+00', 'relocated', 'relocated', NULL, 'relocated-hall', NULL, 152, NULL, NULL, NULL);
INSERT INTO public.events VALUES (143, 'task.assigned', '2026-12-24 11:57:33.95+00', 'repair', 'repair', NULL, 'repair-store', NULL, 152, NULL, NULL, NULL);
INSERT INTO public.events VALUES (145, 'robot.outOfService', '2026-12-24 11:57:34.069+00', NULL, 'repair', NULL, 'repair-store', NULL, 155, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (147, 'robot.removed', '2026-12-24 11:57:34.098+00', NULL, 'retired', NULL, 'repair-ward', NULL, 157, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (149, 'alert.raised', '2026-12-24 11:57:34.124+00', 'repair', 'repair', NULL, 'repair-store', 'Alert 148, loadStuck: The load of task ''repair'' is on board robot ''repair'', last heard at ''repair-store''.', 158, NULL, NULL, NULL);
INSERT INTO public.events VALUES (150, 'robot.registered', '2026-12-24 11:57:34.124+00', NULL, 'charging', NULL, 'charging-ward', NULL, 158, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (152, 'alert.raised', '2026-12-24 11:57:34.412+00', NULL, 'charging', NULL, 'charging-store', 'Alert 151, lowBattery: Robot ''charging'' has fallen under its reserve of 15% at ''charging-store''.', 166, NULL, NULL, NULL);
INSERT INTO public.events VALUES (154, 'robot.registered', '2026-12-24 11:57:34.578+00', NULL, 'nocharge', NULL, 'nocharge-store', NULL, 172, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (156, 'alert.raised', '2026-12-24 11:57:34.727+00', NULL, 'nocharge', NULL, 'nocharge-store', 'Alert 155, lowBattery: Robot ''nocharge'' has fallen under its reserve of 15% at ''nocharge-store''.', 175, NULL, NULL, NULL);
INSERT INTO public.events VALUES (158, 'robot.registered', '2026-12-24 11:57:34.881+00', NULL, 'drained', NULL, 'drained-store', NULL, 181, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (165, 'robot.enrolled', '2026-12-24 11:57:35.118+00', NULL, 'refusing', NULL, NULL, 'acme/refusing', 189, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (167, 'alert.raised', '2026-12-24 11:57:35.322+00', NULL, 'drained', NULL, 'drained-hall', 'Alert 166, lowBattery: Robot ''drained'' has fallen under its reserve of 15% at ''drained-hall''.', 191, NULL, NULL, NULL);
INSERT INTO public.events VALUES (170, 'alert.raised', '2026-12-24 11:57:35.441+00', 'drained', 'drained', NULL, 'drained-hall', 'Alert 169, loadWaitsForCharge: The load of task ''drained'' is on board robot ''drained'', which has to charge at ''drained-store'' first.', 194, NULL, NULL, NULL);
INSERT INTO public.events VALUES (176, 'robot.enrolled', '2026-12-24 11:57:40.218+00', NULL, 'carrying', NULL, NULL, 'acme/carrying', 204, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (177, 'robot.registered', '2026-12-24 11:57:40.253+00', NULL, 'carrying', NULL, 'carrying-store', NULL, 205, NULL, NULL, NULL);
INSERT INTO public.events VALUES (179, 'task.queued', '2026-12-24 11:57:40.364+00', 'carrying', NULL, NULL, 'carrying-store', NULL, 208, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (185, 'robot.registered', '2026-12-24 11:57:40.762+00', NULL, 'failed', NULL, 'failed-store', NULL, 217, NULL, NULL, NULL);
INSERT INTO public.events VALUES (188, 'task.assigned', '2026-12-24 11:57:40.947+00', 'failed', 'failed', NULL, 'failed-store', NULL, 220, NULL, NULL, NULL);
INSERT INTO public.events VALUES (190, 'task.handoverFailed', '2026-12-24 11:57:41.077+00', 'failed', 'failed', NULL, NULL, 'Robot ''failed'' failed to pick up the load at ''failed-store''.', 223, NULL, NULL, NULL);
INSERT INTO public.events VALUES (191, 'task.queued', '2026-12-24 11:57:41.077+00', 'failed', 'failed', NULL, 'failed-store', NULL, 223, NULL, NULL, NULL);
INSERT INTO public.events VALUES (193, 'robot.registered', '2026-12-24 11:57:41.214+00', NULL, 'cancelled', NULL, 'cancelled-store', NULL, 226, NULL, NULL, NULL);
INSERT INTO public.events VALUES (197, 'alert.raised', '2026-12-24 11:57:41.25+00', 'failed', NULL, NULL, NULL, 'Alert 196, handoverFailed: Task ''failed'' is held up. Robot ''failed'' failed to pick up the load at ''failed-store''.', 228, NULL, NULL, NULL);
INSERT INTO public.events VALUES (198, 'task.assigned', '2026-12-24 11:57:41.294+00', 'cancelled', 'cancelled', NULL, 'cancelled-store', NULL, 230, NULL, NULL, NULL);
INSERT INTO public.events VALUES (200, 'task.cancelled', '2026-12-24 11:57:41.362+00', 'cancelled', 'cancelled', NULL, 'cancelled-store', NULL, 233, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (203, 'robot.registered', '2026-12-24 11:57:41.522+00', NULL, 'suspect', NULL, 'suspect-store', NULL, 237, NULL, NULL, NULL);
INSERT INTO public.events VALUES (215, 'task.cancelled', '2026-12-24 11:57:42.098+00', 'suspect', NULL, NULL, NULL, NULL, 250, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (219, 'task.queued', '2026-12-24 11:57:42.249+00', 'blocked', NULL, NULL, 'blocked-store', NULL, 255, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (221, 'task.assigned', '2026-12-24 11:57:42.445+00', 'blocked', 'blocked', NULL, 'blocked-ward', NULL, 258, NULL, NULL, NULL);
INSERT INTO public.events VALUES (229, 'task.queued', '2026-12-24 11:57:42.843+00', 'astray', NULL, NULL, 'astray-store', NULL, 268, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (230, 'task.assigned', '2026-12-24 11:57:43.166+00', 'astray', 'astray', NULL, 'astray-ward', NULL, 270, NULL, NULL, NULL);
INSERT INTO public.events VALUES (233, 'robot.registered', '2026-12-24 11:57:43.29+00', NULL, 'plugged', NULL, 'plugged-store', NULL, 274, NULL, NULL, NULL);
INSERT INTO public.events VALUES (237, 'alert.raised', '2026-12-24 11:57:43.971+00', NULL, 'plugged', NULL, 'plugged-store', 'Alert 236, lowBattery: Robot ''plugged'' has fallen under its reserve of 15% at ''plugged-store''.', 279, NULL, NULL, NULL);
INSERT INTO public.events VALUES (243, 'robot.registered', '2026-12-24 11:57:44.147+00', NULL, 'unplugging', NULL, 'cancelled-ward', NULL, 286, NULL, NULL, NULL);
INSERT INTO public.events VALUES (250, 'robot.enrolled', '2026-12-24 11:57:44.749+00', NULL, 'halted', NULL, NULL, 'acme/halted', 296, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (251, 'robot.registered', '2026-12-24 11:57:44.791+00', NULL, 'halted', NULL, 'suspect-ward', NULL, 297, NULL, NULL, NULL);
INSERT INTO public.events VALUES (252, 'robot.faulted', '2026-12-24 11:57:44.791+00', NULL, 'halted', NULL, 'suspect-ward', 'Its emergency stop is active.', 297, NULL, NULL, NULL);
INSERT INTO public.events VALUES (255, 'robot.enrolled', '2026-12-24 11:57:45.054+00', NULL, 'removed', NULL, NULL, 'other/0002', 303, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (257, 'robot.enrolled', '2026-12-24 11:57:45.087+00', NULL, 'promised', NULL, NULL, 'acme/promised', 305, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (258, 'robot.registered', '2026-12-24 11:57:45.118+00', NULL, 'promised', NULL, 'promised-ward', NULL, 306, NULL, NULL, NULL);
INSERT INTO public.events VALUES (260, 'alert.raised', '2026-12-24 11:57:45.201+00', NULL, 'halted', NULL, 'suspect-ward', 'Alert 259, robotFault: Robot ''halted'' cannot work at ''suspect-ward''. Its emergency stop is active.', 309, NULL, NULL, NULL);
INSERT INTO public.events VALUES (262, 'task.queued', '2026-12-24 11:57:45.227+00', 'promised', NULL, NULL, 'promised-store', NULL, 310, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (268, 'robot.registered', '2026-12-24 11:57:45.922+00', NULL, 'trapped', NULL, 'ward', NULL, 322, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (271, 'task.loaded', '2026-12-24 11:57:45.959+00', 'impossible-stranded', 'trapped', NULL, 'ward', NULL, 324, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (93, 'task.assigned', '2026-12-24 11:57:32.081+00', 'moving', 'moving', NULL, 'moving-store', NULL, 94, NULL, NULL, NULL);
INSERT INTO public.events VALUES (95, 'robot.registered', '2026-12-24 11:57:32.287+00', NULL, 'stopped', NULL, 'stopped-store', NULL, 100, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (99, 'task.loaded', '2026-12-24 11:57:32.75+00', 'stopped', 'stopped', NULL, 'stopped-store', NULL, 105, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (100, 'zone.blocked', '2026-12-24 11:57:32.776+00', NULL, 'stopped', 'edge:stopped-store~hall', NULL, NULL, 107, 'gateway', 'Robot', NULL);
INSERT INTO public.events VALUES (104, 'task.queued', '2026-12-24 11:57:32.805+00', 'waiting', NULL, NULL, 'waiting-store', NULL, 109, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (105, 'task.assigned', '2026-12-24 11:57:33.032+00', 'waiting', 'waiting', NULL, 'waiting-store', NULL, 113, NULL, NULL, NULL);
INSERT INTO public.events VALUES (106, 'robot.waiting', '2026-12-24 11:57:33.032+00', NULL, 'stopped', 'edge:stopped-store~hall', 'stopped-store', NULL, 113, NULL, NULL, NULL);
INSERT INTO public.events VALUES (107, 'task.loaded', '2026-12-24 11:57:33.048+00', 'waiting', 'waiting', NULL, 'waiting-store', NULL, 114, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (110, 'robot.waiting', '2026-12-24 11:57:33.069+00', NULL, 'waiting', 'waiting-door', 'waiting-store', NULL, 116, 'gateway', 'Robot', NULL);
INSERT INTO public.events VALUES (114, 'task.queued', '2026-12-24 11:57:33.103+00', 'early', NULL, NULL, 'early-store', NULL, 118, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (117, 'task.queued', '2026-12-24 11:57:33.138+00', 'closed', NULL, NULL, 'closed-store', NULL, 120, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (119, 'alert.raised', '2026-12-24 11:57:33.188+00', NULL, NULL, 'waiting-door', NULL, 'Alert 118, longBlockage: ''waiting-door'' has been blocked since 2026-12-24 11:42:33Z, and deliveries wait for it.', 122, NULL, NULL, NULL);
INSERT INTO public.events VALUES (123, 'zone.closed', '2026-12-24 11:57:33.29+00', NULL, NULL, 'closed:closed-hall~ward', NULL, 'Until 2026-12-24 12:27:33Z: a leak', 127, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (126, 'task.queued', '2026-12-24 11:57:33.324+00', 'returning', NULL, NULL, 'returning-store', NULL, 129, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (127, 'task.assigned', '2026-12-24 11:57:33.459+00', 'returning', 'returning', NULL, 'returning-store', NULL, 132, NULL, NULL, NULL);
INSERT INTO public.events VALUES (129, 'task.loaded', '2026-12-24 11:57:33.566+00', 'returning', 'returning', NULL, 'returning-store', NULL, 135, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (130, 'task.returning', '2026-12-24 11:57:33.597+00', 'returning', 'returning', NULL, 'returning-hall', NULL, 137, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (133, 'task.queued', '2026-12-24 11:57:33.619+00', 'relocated', NULL, NULL, 'relocated-store', NULL, 139, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (134, 'task.assigned', '2026-12-24 11:57:33.723+00', 'relocated', 'relocated', NULL, 'relocated-store', NULL, 141, NULL, NULL, NULL);
INSERT INTO public.events VALUES (137, 'task.relocated', '2026-12-24 11:57:33.776+00', 'relocated', 'relocated', NULL, 'relocated-hall', NULL, 146, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (138, 'task.queued', '2026-12-24 11:57:33.776+00', 'relocated', NULL, NULL, 'relocated-hall', NULL, 146, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (141, 'task.queued', '2026-12-24 11:57:33.814+00', 'repair', NULL, NULL, 'repair-store', NULL, 148, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (144, 'task.loaded', '2026-12-24 11:57:34.057+00', 'repair', 'repair', NULL, 'repair-store', NULL, 154, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (146, 'robot.registered', '2026-12-24 11:57:34.083+00', NULL, 'retired', NULL, 'repair-ward', NULL, 156, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (153, 'robot.charging', '2026-12-24 11:57:34.452+00', NULL, 'charging', NULL, 'charging-store', NULL, 167, NULL, NULL, NULL);
INSERT INTO public.events VALUES (157, 'robot.charging', '2026-12-24 11:57:34.74+00', NULL, 'nocharge', NULL, 'nocharge-store', NULL, 176, NULL, NULL, NULL);
INSERT INTO public.events VALUES (160, 'task.queued', '2026-12-24 11:57:34.889+00', 'drained', NULL, NULL, 'drained-store', NULL, 182, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (162, 'alert.raised', '2026-12-24 11:57:34.905+00', NULL, 'nocharge', NULL, 'nocharge-store', 'Alert 161, notCharging: Robot ''nocharge'' gained no charge at ''nocharge-store''.', 183, NULL, NULL, NULL);
INSERT INTO public.events VALUES (163, 'task.assigned', '2026-12-24 11:57:34.971+00', 'drained', 'drained', NULL, 'drained-store', NULL, 185, NULL, NULL, NULL);
INSERT INTO public.events VALUES (164, 'task.loaded', '2026-12-24 11:57:35.021+00', 'drained', 'drained', NULL, 'drained-store', NULL, 186, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (168, 'robot.registered', '2026-12-24 11:57:35.423+00', NULL, 'refusing', NULL, 'refusing-ward', NULL, 193, NULL, NULL, NULL);
INSERT INTO public.events VALUES (172, 'task.queued', '2026-12-24 11:57:35.523+00', 'refusing', NULL, NULL, 'refusing-store', NULL, 196, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (173, 'task.assigned', '2026-12-24 11:57:36.008+00', 'refusing', 'refusing', NULL, 'refusing-ward', NULL, 198, NULL, NULL, NULL);
INSERT INTO public.events VALUES (180, 'task.assigned', '2026-12-24 11:57:40.518+00', 'carrying', 'carrying', NULL, 'carrying-store', NULL, 210, NULL, NULL, NULL);
INSERT INTO public.events VALUES (182, 'task.loaded', '2026-12-24 11:57:40.611+00', 'carrying', 'carrying', NULL, 'carrying-store', NULL, 213, NULL, NULL, NULL);
INSERT INTO public.events VALUES (184, 'robot.enrolled', '2026-12-24 11:57:40.71+00', NULL, 'failed', NULL, NULL, 'acme/failed', 215, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (187, 'task.queued', '2026-12-24 11:57:40.85+00', 'failed', NULL, NULL, 'failed-store', NULL, 219, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (192, 'robot.enrolled', '2026-12-24 11:57:41.191+00', NULL, 'cancelled', NULL, NULL, 'acme/cancelled', 225, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (195, 'task.queued', '2026-12-24 11:57:41.228+00', 'cancelled', NULL, NULL, 'cancelled-store', NULL, 227, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (202, 'robot.enrolled', '2026-12-24 11:57:41.483+00', NULL, 'suspect', NULL, NULL, 'acme/suspect', 236, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (205, 'task.queued', '2026-12-24 11:57:41.544+00', 'suspect', NULL, NULL, 'suspect-store', NULL, 238, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (206, 'task.assigned', '2026-12-24 11:57:41.875+00', 'suspect', 'suspect', NULL, 'suspect-store', NULL, 242, NULL, NULL, NULL);
INSERT INTO public.events VALUES (208, 'robot.outOfService', '2026-12-24 11:57:41.99+00', NULL, 'suspect', NULL, 'suspect-store', 'It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.', 245, NULL, NULL, NULL);
INSERT INTO public.events VALUES (209, 'task.queued', '2026-12-24 11:57:41.99+00', 'suspect', 'suspect', NULL, 'suspect-store', NULL, 245, NULL, NULL, NULL);
INSERT INTO public.events VALUES (212, 'alert.raised', '2026-12-24 11:57:42+00', NULL, 'suspect', NULL, 'suspect-store', 'Alert 211, robotTakenOut: Robot ''suspect'' has been taken out of service at ''suspect-store''. It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.', 246, NULL, NULL, NULL);
INSERT INTO public.events VALUES (214, 'alert.raised', '2026-12-24 11:57:42.068+00', 'suspect', 'suspect', NULL, 'suspect-store', 'Alert 213, pickupUnconfirmed: Task ''suspect'' is held up. Robot ''suspect'' was sent to pick it up, and has not said whether it did.', 248, NULL, NULL, NULL);
INSERT INTO public.events VALUES (216, 'robot.enrolled', '2026-12-24 11:57:42.106+00', NULL, 'blocked', NULL, NULL, 'acme/blocked', 251, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (217, 'robot.registered', '2026-12-24 11:57:42.131+00', NULL, 'blocked', NULL, 'blocked-ward', NULL, 252, NULL, NULL, NULL);
INSERT INTO public.events VALUES (223, 'zone.blocked', '2026-12-24 11:57:42.603+00', NULL, 'blocked', 'edge:blocked-hall~ward', NULL, NULL, 261, NULL, NULL, NULL);
INSERT INTO public.events VALUES (225, 'robot.waiting', '2026-12-24 11:57:42.685+00', NULL, 'blocked', 'edge:blocked-hall~ward', 'blocked-ward', NULL, 263, NULL, NULL, NULL);
INSERT INTO public.events VALUES (226, 'robot.enrolled', '2026-12-24 11:57:42.712+00', NULL, 'astray', NULL, NULL, 'acme/astray', 265, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (227, 'robot.registered', '2026-12-24 11:57:42.738+00', NULL, 'astray', NULL, 'astray-ward', NULL, 266, NULL, NULL, NULL);
INSERT INTO public.events VALUES (232, 'robot.enrolled', '2026-12-24 11:57:43.268+00', NULL, 'plugged', NULL, NULL, 'acme/plugged', 273, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (238, 'robot.charging', '2026-12-24 11:57:44.006+00', NULL, 'plugged', NULL, 'plugged-store', NULL, 280, NULL, NULL, NULL);
INSERT INTO public.events VALUES (242, 'robot.enrolled', '2026-12-24 11:57:44.126+00', NULL, 'unplugging', NULL, NULL, 'acme/unplugging', 284, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (245, 'task.queued', '2026-12-24 11:57:44.269+00', 'unplugging', NULL, NULL, 'cancelled-hall', NULL, 288, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (246, 'task.pinned', '2026-12-24 11:57:44.293+00', 'unplugging', 'unplugging', NULL, NULL, NULL, 289, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (247, 'task.assigned', '2026-12-24 11:57:44.293+00', 'unplugging', 'unplugging', NULL, 'cancelled-ward', NULL, 289, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (253, 'robot.enrolled', '2026-12-24 11:57:44.9+00', NULL, 'lost', NULL, NULL, 'acme/lost', 299, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (254, 'robot.enrolled', '2026-12-24 11:57:45.037+00', NULL, 'unheard', NULL, NULL, 'other/0001', 302, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (256, 'robot.removed', '2026-12-24 11:57:45.073+00', NULL, 'removed', NULL, NULL, NULL, 304, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (264, 'task.assigned', '2026-12-24 11:57:45.546+00', 'promised', 'promised', NULL, 'promised-ward', NULL, 314, NULL, NULL, NULL);
INSERT INTO public.events VALUES (270, 'task.queued', '2026-12-24 11:57:45.942+00', 'impossible-stranded', NULL, NULL, 'ward', NULL, 323, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (282, 'task.queued', '2026-12-24 11:57:46.334+00', 'pinned', NULL, NULL, 'ward', NULL, 334, 'ward', 'Ward', '2-north');
INSERT INTO public.events VALUES (283, 'task.assigned', '2026-12-24 11:57:46.767+00', 'pinned', 'near', NULL, 'ward', NULL, 336, NULL, NULL, '2-north');
INSERT INTO public.events VALUES (291, 'task.queued', '2026-12-24 11:57:46.93+00', 'tomorrow', NULL, NULL, 'pharmacy', NULL, 342, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (292, 'task.assigned', '2026-12-24 11:57:47.329+00', 'late', 'near', NULL, 'ward', NULL, 344, NULL, NULL, NULL);
INSERT INTO public.events VALUES (273, 'task.queued', '2026-12-24 11:57:46.029+00', 'impossible-heavy', NULL, NULL, 'pharmacy', NULL, 326, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (275, 'alert.raised', '2026-12-24 11:57:46.174+00', 'impossible-heavy', NULL, NULL, NULL, 'Alert 274, taskImpossible: Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.', 330, NULL, NULL, NULL);
INSERT INTO public.events VALUES (277, 'alert.raised', '2026-12-24 11:57:46.174+00', 'impossible-stranded', 'trapped', NULL, 'chute', 'Alert 276, taskStranded: Task ''impossible-stranded'' is held up. Robot ''trapped'' has no path to ''lab''.', 330, NULL, NULL, NULL);
INSERT INTO public.events VALUES (280, 'alert.acknowledged', '2026-12-24 11:57:46.319+00', 'impossible-heavy', NULL, NULL, NULL, 'Alert 274, taskImpossible: Task ''impossible-heavy'' is held up. No available robot has the capacity for a load of 99.', 333, 'staff', 'Staff', NULL);
INSERT INTO public.events VALUES (286, 'task.pinned', '2026-12-24 11:57:46.865+00', 'pinned', 'far', NULL, NULL, NULL, 339, 'staff', 'Staff', '2-north');
INSERT INTO public.events VALUES (287, 'task.assigned', '2026-12-24 11:57:46.865+00', 'pinned', 'far', NULL, 'lab', NULL, 339, 'staff', 'Staff', '2-north');
INSERT INTO public.events VALUES (289, 'task.queued', '2026-12-24 11:57:46.904+00', 'late', NULL, NULL, 'pharmacy', NULL, 341, 'first-admin', 'Admin', NULL);
INSERT INTO public.events VALUES (293, 'task.late', '2026-12-24 11:57:47.364+00', 'late', 'near', NULL, NULL, 'It is expected to miss its deadline of 2026-12-24 11:57:47Z.', 345, NULL, NULL, NULL);
INSERT INTO public.head VALUES (1, 342, 299, 354, 3, 0);
INSERT INTO public.keys VALUES ('first-admin', '747d116b00a5e1573091eae49b01fba20116e70a0314fce59600fb8daef9aa76', '2026-12-24 11:57:07.825+00', 2, NULL, 'Admin', NULL);
INSERT INTO public.keys VALUES ('second-admin', 'a66d250f327354d0ca1ee223fa4760fb8be3d943ef22dfe5dbb8c15bee2dc04c', '2026-12-24 11:57:09.235+00', 4, NULL, 'Admin', NULL);
INSERT INTO public.keys VALUES ('staff', '3031cd57f2de2125ecec4d2eb383e2c229b5f687a1a458a06ad30532f2cf079b', '2026-12-24 11:57:09.318+00', 5, NULL, 'Staff', NULL);
INSERT INTO public.keys VALUES ('viewer', 'afefd157237a36658e8c827fa5acb94d83999f8fc4fde7d402d88761e0f0fa0b', '2026-12-24 11:57:09.331+00', 6, NULL, 'Viewer', NULL);
INSERT INTO public.keys VALUES ('ward', '29b5fd92b6638280050134439784736196463ec5b075ed8d5ef3e06d2d106545', '2026-12-24 11:57:09.338+00', 7, NULL, 'Ward', '2-north');
INSERT INTO public.keys VALUES ('robot', '9e244ca540e726c74200ef67dd646a625b59f36cd21883e0ca1a12e8517fe02f', '2026-12-24 11:57:09.351+00', 8, NULL, 'Robot', 'near');
INSERT INTO public.keys VALUES ('gateway', 'b31f6b45e35675bb3799f7a2d216f5b37033be6d234ffd19b296d5a31afbc453', '2026-12-24 11:57:09.363+00', 9, NULL, 'Robot', NULL);
INSERT INTO public.keys VALUES ('sensor', 'e5ec66eb462898434cc752ac2c1c2ce870699358740ca915632a308d54ed6a6e', '2026-12-24 11:57:09.371+00', 10, NULL, 'Sensor', NULL);
INSERT INTO public.keys VALUES ('revoked', '542bbbc1d1e6e0096558ac1205d50c7f3f0fba73b61ae091318ac0463b5c3f65', '2026-12-24 11:57:09.378+00', 12, '2026-12-24 11:57:09.39+00', 'Staff', NULL);
INSERT INTO public.observations VALUES (42, 'door', NULL, false, NULL, '2026-12-24 06:57:27.98+00', 47);
INSERT INTO public.observations VALUES (44, 'door', NULL, true, NULL, '2026-12-24 07:17:29.651+00', 48);
INSERT INTO public.observations VALUES (46, 'door', NULL, false, NULL, '2026-12-24 07:20:29.723+00', 50);
INSERT INTO public.observations VALUES (48, 'door', NULL, true, NULL, '2026-12-24 08:37:29.759+00', 51);
INSERT INTO public.observations VALUES (50, 'door', NULL, false, NULL, '2026-12-24 08:38:29.775+00', 52);
INSERT INTO public.observations VALUES (52, 'door', NULL, true, NULL, '2026-12-24 09:27:29.799+00', 53);
INSERT INTO public.observations VALUES (54, 'door', NULL, false, NULL, '2026-12-24 10:07:29.811+00', 54);
INSERT INTO public.observations VALUES (56, 'door', NULL, true, NULL, '2026-12-24 10:57:29.839+00', 55);
INSERT INTO public.observations VALUES (58, 'door', NULL, false, NULL, '2026-12-24 10:59:29.855+00', 56);
INSERT INTO public.observations VALUES (60, 'works', NULL, true, NULL, '2026-12-24 11:27:29.871+00', 58);
INSERT INTO public.observations VALUES (61, 'works', NULL, true, NULL, '2026-12-24 11:28:30.006+00', 59);
INSERT INTO public.observations VALUES (62, 'lift', 'lobby~lab', false, NULL, '2026-12-24 11:57:30.022+00', 60);
INSERT INTO public.observations VALUES (63, NULL, 'ward~chute', false, NULL, '2026-12-24 11:57:30.034+00', 61);
INSERT INTO public.observations VALUES (101, 'edge:stopped-store~hall', 'stopped-store~hall', true, 'stopped', '2026-12-24 11:57:32.776+00', 107);
INSERT INTO public.observations VALUES (109, 'waiting-door', NULL, true, 'waiting', '2026-12-24 11:42:33.056+00', 115);
INSERT INTO public.observations VALUES (111, 'waiting-door', NULL, true, 'waiting', '2026-12-24 11:57:33.057+00', 116);
INSERT INTO public.observations VALUES (224, 'edge:blocked-hall~ward', 'blocked-hall~ward', true, 'blocked', '2026-12-24 11:57:42.603+00', 261);
INSERT INTO public.robots VALUES ('charging', 'charging-store', 4, NULL, false, 14, NULL, true, '2026-12-24 11:57:34.543+00', '2026-12-24 11:57:34.179+00', '{"version":4,"state":"moving","steps":[{"node":"charging-store","eta":"2026-12-24T11:57:34.419+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}', false, 171, 1, false, false, NULL, '{"percent":14,"atSeconds":1798113454.543,"span":{"dropPercent":1,"seconds":0.009000062942504883,"docked":true},"drain":{"driving":9.59446075938661,"both":0.013432186503199646,"standing":0.013018816423212716,"drivingDrop":1.918892151877322,"standingDrop":2.00268643730064},"chargedPercent":3.921578678144093,"chargingSeconds":0.34143312276399757,"droppedSuddenly":true,"inVain":{"dropPercent":1,"seconds":0.009000062942504883,"docked":true}}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('offline', 'offline-store', 4, NULL, false, NULL, NULL, false, '2026-12-24 11:57:09.548+00', '2026-12-24 11:57:09.548+00', '{"version":3,"steps":[{"node":"offline-store","eta":"2026-12-24T11:57:11.741+00:00","actions":[]}],"onTimeChances":{"pinned-to-offline":1,"offline":1},"actions":[]}', false, 29, 1, false, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('nocharge', 'nocharge-store', 4, NULL, false, 9, NULL, true, '2026-12-24 11:57:34.866+00', '2026-12-24 11:57:34.578+00', '{"version":2,"state":"moving","steps":[{"node":"nocharge-store","eta":"2026-12-24T11:57:34.73+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}', false, 180, 1, false, false, NULL, '{"percent":9,"atSeconds":1798113454.866,"span":{"dropPercent":1,"seconds":0.016000032424926758,"docked":true},"inVain":{"dropPercent":3,"seconds":0.2690000534057617,"docked":true}}', '{"node":"nocharge-store","at":"2026-12-24T11:57:34.866+00:00"}', NULL, NULL);
INSERT INTO public.robots VALUES ('repair', 'repair-store', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:33.789+00', '2026-12-24 11:57:33.789+00', '{"version":4,"steps":[{"node":"repair-store","eta":"2026-12-24T11:57:34.069+00:00","actions":[]}],"onTimeChances":{"repair":1},"actions":[]}', false, 155, 1, true, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('suspect', 'suspect-store', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:41.522+00', '2026-12-24 11:57:41.522+00', '{"version":3,"steps":[{"node":"suspect-store","eta":"2026-12-24T11:57:41.99+00:00","actions":[]}],"onTimeChances":{"suspect":1},"actions":[]}', false, 245, 1, true, false, NULL, '{"percent":100,"atSeconds":1798113461.522}', NULL, NULL, 'It failed to pick up task ''suspect'' at ''suspect-store'', and yet lists a load more.');
INSERT INTO public.robots VALUES ('unplugging', 'cancelled-ward', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:44.147+00', '2026-12-24 11:57:44.147+00', '{"version":2,"state":"moving","steps":[{"node":"cancelled-ward","eta":"2026-12-24T11:57:44.493+00:00","actions":[]},{"node":"cancelled-hall","edge":"cancelled-hall~ward","eta":"2026-12-24T11:57:54.493+00:00","actions":[{"task":"unplugging"}]},{"node":"cancelled-ward","edge":"cancelled-hall~ward","eta":"2026-12-24T11:58:04.493+00:00","actions":[{"type":"dropoff","task":"unplugging"}]}],"onTimeChances":{"unplugging":1},"actions":[{"task":"unplugging"},{"type":"dropoff","task":"unplugging"}]}', false, 292, 1, false, false, '2026-12-24 11:57:44.614+00', '{"percent":100,"atSeconds":1798113464.147}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('failed', 'failed-store', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:40.762+00', '2026-12-24 11:57:40.762+00', '{"version":3,"steps":[{"node":"failed-store","eta":"2026-12-24T11:57:40.903+00:00","actions":[]}],"onTimeChances":{},"actions":[]}', false, 230, 1, false, false, NULL, '{"percent":100,"atSeconds":1798113460.762}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('carrying', 'carrying-store', 2, 'carrying-store~hall', false, 100, NULL, true, '2026-12-24 11:57:40.722+00', '2026-12-24 11:57:40.722+00', '{"version":4,"state":"moving","steps":[{"node":"carrying-hall","eta":"2026-12-24T11:57:50.504+00:00","actions":[]},{"node":"carrying-ward","edge":"carrying-hall~ward","eta":"2026-12-24T11:58:00.504+00:00","actions":[{"type":"dropoff","task":"carrying"}]}],"onTimeChances":{"carrying":1},"actions":[{"type":"dropoff","task":"carrying"}]}', false, 216, 1, false, false, '2026-12-24 11:57:40.722+00', '{"percent":100,"atSeconds":1798113460.722,"span":{"seconds":0.46899986267089844}}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('moving', 'moving-hall', 4, 'moving-hall~ward', false, 89, 2, true, '2026-12-24 11:57:32.262+00', '2026-12-24 11:57:32.262+00', '{"version":6,"state":"moving","steps":[{"node":"moving-ward","eta":"2026-12-24T11:57:43.975+00:00","actions":[{"type":"dropoff","task":"moving"}]}],"onTimeChances":{"moving":1},"actions":[{"type":"dropoff","task":"moving"}]}', false, 280, 1.5, false, false, '2026-12-24 11:57:32.262+00', '{"percent":89,"atSeconds":1798113452.262,"span":{"dropPercent":1,"seconds":6.666666666666667,"drivenSeconds":6.666666666666667}}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('retired', 'repair-ward', 4, NULL, false, NULL, NULL, false, '2026-12-24 11:57:34.083+00', '2026-12-24 11:57:34.083+00', '{"version":1,"steps":[{"node":"repair-ward","eta":"2026-12-24T11:57:34.083+00:00","actions":[]}],"onTimeChances":{},"actions":[]}', true, 157, 1, false, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('cancelled', 'cancelled-store', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:41.214+00', '2026-12-24 11:57:41.214+00', '{"version":3,"steps":[{"node":"cancelled-store","eta":"2026-12-24T11:57:41.256+00:00","actions":[]}],"onTimeChances":{},"actions":[]}', false, 240, 1, false, false, NULL, '{"percent":100,"atSeconds":1798113461.214}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('halted', 'suspect-ward', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:44.791+00', '2026-12-24 11:57:44.791+00', '{"version":1,"steps":[{"node":"suspect-ward","eta":"2026-12-24T11:57:44.791+00:00","actions":[]}],"onTimeChances":{},"actions":[]}', false, 297, 1, false, false, NULL, '{"percent":100,"atSeconds":1798113464.791}', NULL, 'Its emergency stop is active.', NULL);
INSERT INTO public.robots VALUES ('plugged', 'plugged-store', 2, NULL, false, 10, NULL, true, '2026-12-24 11:57:43.29+00', '2026-12-24 11:57:43.29+00', '{"version":2,"state":"moving","steps":[{"node":"plugged-store","eta":"2026-12-24T11:57:43.975+00:00","actions":[],"charge":{"untilPercent":95,"restUntilPercent":30}}],"onTimeChances":{},"actions":[]}', false, 280, 1, false, false, NULL, '{"percent":10,"atSeconds":1798113463.29}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('closed', 'closed-store', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:33.126+00', '2026-12-24 11:57:33.126+00', '{"version":7,"state":"moving","steps":[{"node":"closed-store","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"closed-hall","edge":"closed-store~hall","eta":"2026-12-24T11:57:55.505+00:00","actions":[]},{"node":"closed-ward","edge":"closed-hall~ward","eta":"2026-12-24T12:27:43.29+00:00","actions":[{"type":"dropoff","task":"closed"}],"closed":true}],"onTimeChances":{"closed":0.723},"actions":[{"type":"dropoff","task":"closed"}]}', false, 314, 1, false, false, '2026-12-24 11:57:33.274+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('far', 'lab', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:30.166+00', '2026-12-24 11:57:30.166+00', '{"version":2,"state":"moving","steps":[{"node":"lab","eta":"2026-12-24T11:57:47.281+00:00","actions":[]},{"node":"lobby","edge":"lobby~lab","eta":"2026-12-24T11:58:14.619+00:00","actions":[]},{"node":"ward","edge":"lobby~ward","eta":"2026-12-24T11:58:34.619+00:00","actions":[{"task":"pinned"}]},{"node":"lobby","edge":"lobby~ward","eta":"2026-12-24T11:59:01.296+00:00","actions":[]},{"node":"pharmacy","edge":"pharmacy~lobby","eta":"2026-12-24T12:00:12.019+00:00","actions":[{"type":"dropoff","task":"pinned"}]}],"onTimeChances":{"pinned":1},"actions":[{"task":"pinned"},{"type":"dropoff","task":"pinned"}]}', false, 344, 0.5, false, false, '2026-12-24 11:57:47.329+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('trapped', 'chute', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:46.005+00', '2026-12-24 11:57:46.005+00', '{"version":2,"steps":[{"node":"chute","eta":"2026-12-24T11:57:46.005+00:00","actions":[]}],"onTimeChances":{},"actions":[]}', false, 325, 1, false, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('astray', 'astray-ward', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:42.738+00', '2026-12-24 11:57:42.738+00', '{"version":2,"state":"moving","steps":[{"node":"astray-ward","eta":"2026-12-24T11:57:42.999+00:00","actions":[]},{"node":"astray-hall","edge":"astray-hall~ward","eta":"2026-12-24T11:57:52.999+00:00","actions":[]},{"node":"astray-store","edge":"astray-store~hall","eta":"2026-12-24T11:58:02.999+00:00","actions":[{"task":"astray"}]},{"node":"astray-hall","edge":"astray-store~hall","eta":"2026-12-24T11:58:12.999+00:00","actions":[]},{"node":"astray-ward","edge":"astray-hall~ward","eta":"2026-12-24T11:58:22.999+00:00","actions":[{"type":"dropoff","task":"astray"}]}],"onTimeChances":{"astray":1},"actions":[{"task":"astray"},{"type":"dropoff","task":"astray"}]}', false, 270, 1, false, false, '2026-12-24 11:57:43.166+00', '{"percent":100,"atSeconds":1798113462.738}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('refusing', 'refusing-ward', 2, NULL, false, 100, NULL, true, '2026-12-24 11:57:35.423+00', '2026-12-24 11:57:35.423+00', '{"version":4,"state":"moving","steps":[{"node":"refusing-ward","eta":"2026-12-24T11:57:46.675+00:00","actions":[]},{"node":"refusing-hall","edge":"refusing-hall~ward","eta":"2026-12-24T11:57:56.675+00:00","actions":[]},{"node":"refusing-store","edge":"refusing-store~hall","eta":"2026-12-24T11:58:06.675+00:00","actions":[{"task":"refusing"}]},{"node":"refusing-hall","edge":"refusing-store~hall","eta":"2026-12-24T11:58:16.675+00:00","actions":[]},{"node":"refusing-ward","edge":"refusing-hall~ward","eta":"2026-12-24T11:58:26.675+00:00","actions":[{"type":"dropoff","task":"refusing"}]}],"onTimeChances":{"refusing":1},"actions":[{"task":"refusing"},{"type":"dropoff","task":"refusing"}]}', false, 336, 1, false, false, '2026-12-24 11:57:36.008+00', '{"percent":100,"atSeconds":1798113455.423}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('blocked', 'blocked-ward', 2, 'blocked-hall~ward', true, 100, NULL, true, '2026-12-24 11:57:42.603+00', '2026-12-24 11:57:42.603+00', '{"version":5,"state":"waiting","steps":[{"node":"blocked-ward","eta":"2026-12-24T11:57:42.657+00:00","actions":[]},{"node":"blocked-hall","edge":"blocked-hall~ward","eta":"2026-12-24T12:04:37.397+00:00","actions":[]},{"node":"blocked-store","edge":"blocked-store~hall","eta":"2026-12-24T12:04:47.397+00:00","actions":[{"task":"blocked"}]},{"node":"blocked-hall","edge":"blocked-store~hall","eta":"2026-12-24T12:04:57.397+00:00","actions":[]},{"node":"blocked-ward","edge":"blocked-hall~ward","eta":"2026-12-24T12:08:28.802+00:00","actions":[{"type":"dropoff","task":"blocked"}]}],"onTimeChances":{"blocked":0.951},"actions":[{"task":"blocked"},{"type":"dropoff","task":"blocked"}]}', false, 263, 1, false, false, NULL, '{"percent":100,"atSeconds":1798113462.603,"span":{"seconds":0.4719998836517334}}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('drained', 'drained-hall', 4, NULL, false, 2, NULL, true, '2026-12-24 11:57:35.033+00', '2026-12-24 11:57:35.033+00', '{"version":7,"state":"moving","steps":[{"node":"drained-hall","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"drained-store","edge":"drained-store~hall","eta":"2026-12-24T11:57:55.505+00:00","actions":[],"charge":{"untilPercent":18,"restUntilPercent":18,"putsOffStops":true}}],"onTimeChances":{},"actions":[]}', false, 314, 1, false, false, '2026-12-24 11:57:35.033+00', '{"percent":2,"atSeconds":1798113455.033}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('early', 'early-ward', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:33.091+00', '2026-12-24 11:57:33.091+00', '{"version":4,"state":"moving","steps":[{"node":"early-ward","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"early-hall","edge":"early-hall~ward","eta":"2026-12-24T12:01:05.505+00:00","actions":[]},{"node":"early-store","edge":"early-store~hall","eta":"2026-12-24T12:04:25.505+00:00","actions":[{"task":"early","notReady":true}]},{"node":"early-hall","edge":"early-store~hall","eta":"2026-12-24T12:07:45.505+00:00","actions":[{"type":"dropoff","task":"early"}]}],"onTimeChances":{"early":1},"actions":[{"task":"early","notReady":true},{"type":"dropoff","task":"early"}]}', false, 314, 0.05, false, false, '2026-12-24 11:57:33.216+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('relocated', 'relocated-hall', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:33.759+00', '2026-12-24 11:57:33.759+00', '{"version":8,"state":"moving","steps":[{"node":"relocated-hall","eta":"2026-12-24T11:57:45.505+00:00","actions":[{"task":"relocated"}]},{"node":"relocated-store","edge":"relocated-store~hall","eta":"2026-12-24T11:57:55.505+00:00","actions":[{"type":"dropoff","task":"relocated"}]}],"onTimeChances":{"relocated":1},"actions":[{"task":"relocated"},{"type":"dropoff","task":"relocated"}]}', false, 314, 1, false, false, '2026-12-24 11:57:33.95+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('returning', 'returning-hall', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:33.587+00', '2026-12-24 11:57:33.587+00', '{"version":8,"state":"moving","steps":[{"node":"returning-hall","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"returning-store","edge":"returning-store~hall","eta":"2026-12-24T11:57:55.505+00:00","actions":[{"type":"dropoff","task":"returning"}]}],"onTimeChances":{"returning":1},"actions":[{"type":"dropoff","task":"returning"}]}', false, 314, 1, false, false, '2026-12-24 11:57:33.723+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('stalled', 'stalled-store', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:19.595+00', '2026-12-24 11:57:19.595+00', '{"version":9,"state":"moving","steps":[{"node":"stalled-store","eta":"2026-12-24T11:58:09.733+00:00","actions":[]},{"node":"stalled-hall","edge":"stalled-store~hall","eta":"2026-12-24T11:58:10.233+00:00","actions":[]},{"node":"stalled-ward","edge":"stalled-hall~ward","eta":"2026-12-24T11:58:10.733+00:00","actions":[{"type":"dropoff","task":"stalled"}]}],"onTimeChances":{"stalled":1},"actions":[{"type":"dropoff","task":"stalled"}]}', false, 314, 20, false, true, '2026-12-24 11:57:21.277+00', NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('stopped', 'stopped-store', 4, 'stopped-store~hall', true, NULL, NULL, true, '2026-12-24 11:57:32.761+00', '2026-12-24 11:57:32.761+00', '{"version":9,"state":"waiting","steps":[{"node":"stopped-store","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"stopped-hall","edge":"stopped-store~hall","eta":"2026-12-24T12:04:27.909+00:00","actions":[]},{"node":"stopped-ward","edge":"stopped-hall~ward","eta":"2026-12-24T12:04:37.909+00:00","actions":[{"type":"dropoff","task":"stopped"}]}],"onTimeChances":{"stopped":1},"actions":[{"type":"dropoff","task":"stopped"}]}', false, 314, 1, false, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('waiting', 'waiting-store', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:32.795+00', '2026-12-24 11:57:32.795+00', '{"version":7,"state":"waiting","steps":[{"node":"waiting-store","eta":"2026-12-24T11:57:45.505+00:00","actions":[]},{"node":"waiting-hall","edge":"waiting-store~hall","eta":"2026-12-24T12:06:45.23+00:00","actions":[]},{"node":"waiting-ward","edge":"waiting-hall~ward","eta":"2026-12-24T12:06:55.23+00:00","actions":[{"type":"dropoff","task":"waiting"}]}],"onTimeChances":{"waiting":0.964},"actions":[{"type":"dropoff","task":"waiting"}]}', false, 314, 1, false, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('promised', 'promised-hall', 2, 'promised-store~hall', false, 100, NULL, true, '2026-12-24 11:57:45.687+00', '2026-12-24 11:57:45.687+00', '{"version":5,"state":"moving","steps":[{"node":"promised-store","eta":"2026-12-24T11:57:55.687+00:00","actions":[{"task":"promised"}]},{"node":"promised-hall","edge":"promised-store~hall","eta":"2026-12-24T11:58:05.687+00:00","actions":[]},{"node":"promised-ward","edge":"promised-hall~ward","eta":"2026-12-24T11:58:15.687+00:00","actions":[{"type":"dropoff","task":"promised"}]}],"onTimeChances":{"promised":1},"actions":[{"task":"promised"},{"type":"dropoff","task":"promised"}]}', false, 329, 1, false, false, '2026-12-24 11:57:45.687+00', '{"percent":100,"atSeconds":1798113465.687,"span":{"seconds":10.569000005722046,"drivenSeconds":10}}', NULL, NULL, NULL);
INSERT INTO public.robots VALUES ('near', 'ward', 4, NULL, false, NULL, NULL, true, '2026-12-24 11:57:31.46+00', '2026-12-24 11:57:31.46+00', '{"version":10,"state":"moving","steps":[{"node":"ward","eta":"2026-12-24T11:57:47.281+00:00","actions":[]},{"node":"lobby","edge":"lobby~ward","eta":"2026-12-24T11:57:59.619+00:00","actions":[]},{"node":"pharmacy","edge":"pharmacy~lobby","eta":"2026-12-24T11:59:00.332+00:00","actions":[{"task":"late"}]},{"node":"lobby","edge":"pharmacy~lobby","eta":"2026-12-24T12:00:01.055+00:00","actions":[]},{"node":"lab","edge":"lobby~lab","eta":"2026-12-24T12:00:23.911+00:00","actions":[{"type":"dropoff","task":"late"}]}],"onTimeChances":{"late":0},"actions":[{"task":"late"},{"type":"dropoff","task":"late"}]}', false, 344, 1, false, false, '2026-12-24 11:57:47.329+00', NULL, NULL, NULL, NULL);
INSERT INTO public.sites VALUES (1, '{
  "name": "St. Élise\u0027s",
  "allowUnlinkedFloors": true,
  "nodes": [
    {"id":"pharmacy","floor":"main","x":0,"y":0,"tags":["hub"]},
    {"id":"lobby","floor":"main","x":10,"y":0,"tags":[]},
    {"id":"ward","floor":"main","x":20,"y":0,"tags":["station"]},
    {"id":"lab","floor":"main","x":10,"y":12.5,"tags":["station"]},
    {"id":"garage","floor":"main","x":10,"y":-10,"tags":["parking","charger"]},
    {"id":"chute","floor":"main","x":30,"y":0,"tags":[]},
    {"id":"offline-store","floor":"offline","x":0,"y":0,"tags":[]},
    {"id":"offline-hall","floor":"offline","x":10,"y":0,"tags":[]},
    {"id":"offline-ward","floor":"offline","x":20,"y":0,"tags":[]},
    {"id":"stalled-store","floor":"stalled","x":0,"y":0,"tags":[]},
    {"id":"stalled-hall","floor":"stalled","x":10,"y":0,"tags":[]},
    {"id":"stalled-ward","floor":"stalled","x":20,"y":0,"tags":[]},
    {"id":"moving-store","floor":"moving","x":0,"y":0,"tags":[]},
    {"id":"moving-hall","floor":"moving","x":10,"y":0,"tags":[]},
    {"id":"moving-ward","floor":"moving","x":20,"y":0,"tags":[]},
    {"id":"stopped-store","floor":"stopped","x":0,"y":0,"tags":[]},
    {"id":"stopped-hall","floor":"stopped","x":10,"y":0,"tags":[]},
    {"id":"stopped-ward","floor":"stopped","x":20,"y":0,"tags":[]},
    {"id":"waiting-store","floor":"waiting","x":0,"y":0,"tags":[]},
    {"id":"waiting-hall","floor":"waiting","x":10,"y":0,"tags":[]},
    {"id":"waiting-ward","floor":"waiting","x":20,"y":0,"tags":[]},
    {"id":"closed-store","floor":"closed","x":0,"y":0,"tags":[]},
    {"id":"closed-hall","floor":"closed","x":10,"y":0,"tags":[]},
    {"id":"closed-ward","floor":"closed","x":20,"y":0,"tags":[]},
    {"id":"returning-store","floor":"returning","x":0,"y":0,"tags":[]},
    {"id":"returning-hall","floor":"returning","x":10,"y":0,"tags":[]},
    {"id":"returning-ward","floor":"returning","x":20,"y":0,"tags":[]},
    {"id":"relocated-store","floor":"relocated","x":0,"y":0,"tags":[]},
    {"id":"relocated-hall","floor":"relocated","x":10,"y":0,"tags":[]},
    {"id":"relocated-ward","floor":"relocated","x":20,"y":0,"tags":[]},
    {"id":"repair-store","floor":"repair","x":0,"y":0,"tags":[]},
    {"id":"repair-hall","floor":"repair","x":10,"y":0,"tags":[]},
    {"id":"repair-ward","floor":"repair","x":20,"y":0,"tags":[]},
    {"id":"early-store","floor":"early","x":0,"y":0,"tags":[]},
    {"id":"early-hall","floor":"early","x":10,"y":0,"tags":[]},
    {"id":"early-ward","floor":"early","x":20,"y":0,"tags":[]},
    {"id":"charging-store","floor":"charging","x":0,"y":0,"tags":["charger"]},
    {"id":"charging-hall","floor":"charging","x":10,"y":0,"tags":[]},
    {"id":"charging-ward","floor":"charging","x":20,"y":0,"tags":[]},
    {"id":"nocharge-store","floor":"nocharge","x":0,"y":0,"tags":["charger"]},
    {"id":"nocharge-hall","floor":"nocharge","x":10,"y":0,"tags":[]},
    {"id":"nocharge-ward","floor":"nocharge","x":20,"y":0,"tags":[]},
    {"id":"drained-store","floor":"drained","x":0,"y":0,"tags":["charger"]},
    {"id":"drained-hall","floor":"drained","x":10,"y":0,"tags":[]},
    {"id":"drained-ward","floor":"drained","x":20,"y":0,"tags":[]},
    {"id":"promised-store","floor":"promised","x":0,"y":0,"tags":[]},
    {"id":"promised-hall","floor":"promised","x":10,"y":0,"tags":[]},
    {"id":"promised-ward","floor":"promised","x":20,"y":0,"tags":[]},
    {"id":"carrying-store","floor":"carrying","x":0,"y":0,"tags":[]},
    {"id":"carrying-hall","floor":"carrying","x":10,"y":0,"tags":[]},
    {"id":"carrying-ward","floor":"carrying","x":20,"y":0,"tags":[]},
    {"id":"failed-store","floor":"failed","x":0,"y":0,"tags":[]},
    {"id":"failed-hall","floor":"failed","x":10,"y":0,"tags":[]},
    {"id":"failed-ward","floor":"failed","x":20,"y":0,"tags":[]},
    {"id":"cancelled-store","floor":"cancelled","x":0,"y":0,"tags":[]},
    {"id":"cancelled-hall","floor":"cancelled","x":10,"y":0,"tags":[]},
    {"id":"cancelled-ward","floor":"cancelled","x":20,"y":0,"tags":[]},
    {"id":"blocked-store","floor":"blocked","x":0,"y":0,"tags":[]},
    {"id":"blocked-hall","floor":"blocked","x":10,"y":0,"tags":[]},
    {"id":"blocked-ward","floor":"blocked","x":20,"y":0,"tags":[]},
    {"id":"astray-store","floor":"astray","x":0,"y":0,"tags":[]},
    {"id":"astray-hall","floor":"astray","x":10,"y":0,"tags":[]},
    {"id":"astray-ward","floor":"astray","x":20,"y":0,"tags":[]},
    {"id":"refusing-store","floor":"refusing","x":0,"y":0,"tags":[]},
    {"id":"refusing-hall","floor":"refusing","x":10,"y":0,"tags":[]},
    {"id":"refusing-ward","floor":"refusing","x":20,"y":0,"tags":[]},
    {"id":"plugged-store","floor":"plugged","x":0,"y":0,"tags":["charger"]},
    {"id":"plugged-hall","floor":"plugged","x":10,"y":0,"tags":[]},
    {"id":"plugged-ward","floor":"plugged","x":20,"y":0,"tags":[]},
    {"id":"suspect-store","floor":"suspect","x":0,"y":0,"tags":[]},
    {"id":"suspect-hall","floor":"suspect","x":10,"y":0,"tags":[]},
    {"id":"suspect-ward","floor":"suspect","x":20,"y":0,"tags":[]}
  ],
  "edges": [
    {"id":"pharmacy~lobby","from":"pharmacy","to":"lobby","travelSeconds":10,"oneWay":false},
    {"id":"lobby~ward","from":"lobby","to":"ward","travelSeconds":10,"oneWay":false},
    {"id":"lobby~lab","from":"lobby","to":"lab","travelSeconds":12.5,"oneWay":false},
    {"id":"lobby~garage","from":"lobby","to":"garage","travelSeconds":10,"oneWay":false},
    {"id":"ward~chute","from":"ward","to":"chute","travelSeconds":300,"oneWay":true},
    {"id":"offline-store~hall","from":"offline-store","to":"offline-hall","travelSeconds":10,"oneWay":false},
    {"id":"offline-hall~ward","from":"offline-hall","to":"offline-ward","travelSeconds":10,"oneWay":false},
    {"id":"stalled-store~hall","from":"stalled-store","to":"stalled-hall","travelSeconds":10,"oneWay":false},
    {"id":"stalled-hall~ward","from":"stalled-hall","to":"stalled-ward","travelSeconds":10,"oneWay":false},
    {"id":"moving-store~hall","from":"moving-store","to":"moving-hall","travelSeconds":10,"oneWay":false},
    {"id":"moving-hall~ward","from":"moving-hall","to":"moving-ward","travelSeconds":10,"oneWay":false},
    {"id":"stopped-store~hall","from":"stopped-store","to":"stopped-hall","travelSeconds":10,"oneWay":false},
    {"id":"stopped-hall~ward","from":"stopped-hall","to":"stopped-ward","travelSeconds":10,"oneWay":false},
    {"id":"waiting-store~hall","from":"waiting-store","to":"waiting-hall","travelSeconds":10,"oneWay":false},
    {"id":"waiting-hall~ward","from":"waiting-hall","to":"waiting-ward","travelSeconds":10,"oneWay":false},
    {"id":"closed-store~hall","from":"closed-store","to":"closed-hall","travelSeconds":10,"oneWay":false},
    {"id":"closed-hall~ward","from":"closed-hall","to":"closed-ward","travelSeconds":10,"oneWay":false},
    {"id":"returning-store~hall","from":"returning-store","to":"returning-hall","travelSeconds":10,"oneWay":false},
    {"id":"returning-hall~ward","from":"returning-hall","to":"returning-ward","travelSeconds":10,"oneWay":false},
    {"id":"relocated-store~hall","from":"relocated-store","to":"relocated-hall","travelSeconds":10,"oneWay":false},
    {"id":"relocated-hall~ward","from":"relocated-hall","to":"relocated-ward","travelSeconds":10,"oneWay":false},
    {"id":"repair-store~hall","from":"repair-store","to":"repair-hall","travelSeconds":10,"oneWay":false},
    {"id":"repair-hall~ward","from":"repair-hall","to":"repair-ward","travelSeconds":10,"oneWay":false},
    {"id":"early-store~hall","from":"early-store","to":"early-hall","travelSeconds":10,"oneWay":false},
    {"id":"early-hall~ward","from":"early-hall","to":"early-ward","travelSeconds":10,"oneWay":false},
    {"id":"charging-store~hall","from":"charging-store","to":"charging-hall","travelSeconds":10,"oneWay":false},
    {"id":"charging-hall~ward","from":"charging-hall","to":"charging-ward","travelSeconds":10,"oneWay":false},
    {"id":"nocharge-store~hall","from":"nocharge-store","to":"nocharge-hall","travelSeconds":10,"oneWay":false},
    {"id":"nocharge-hall~ward","from":"nocharge-hall","to":"nocharge-ward","travelSeconds":10,"oneWay":false},
    {"id":"drained-store~hall","from":"drained-store","to":"drained-hall","travelSeconds":10,"oneWay":false},
    {"id":"drained-hall~ward","from":"drained-hall","to":"drained-ward","travelSeconds":10,"oneWay":false},
    {"id":"promised-store~hall","from":"promised-store","to":"promised-hall","travelSeconds":10,"oneWay":false},
    {"id":"promised-hall~ward","from":"promised-hall","to":"promised-ward","travelSeconds":10,"oneWay":false},
    {"id":"carrying-store~hall","from":"carrying-store","to":"carrying-hall","travelSeconds":10,"oneWay":false},
    {"id":"carrying-hall~ward","from":"carrying-hall","to":"carrying-ward","travelSeconds":10,"oneWay":false},
    {"id":"failed-store~hall","from":"failed-store","to":"failed-hall","travelSeconds":10,"oneWay":false},
    {"id":"failed-hall~ward","from":"failed-hall","to":"failed-ward","travelSeconds":10,"oneWay":false},
    {"id":"cancelled-store~hall","from":"cancelled-store","to":"cancelled-hall","travelSeconds":10,"oneWay":false},
    {"id":"cancelled-hall~ward","from":"cancelled-hall","to":"cancelled-ward","travelSeconds":10,"oneWay":false},
    {"id":"blocked-store~hall","from":"blocked-store","to":"blocked-hall","travelSeconds":10,"oneWay":false},
    {"id":"blocked-hall~ward","from":"blocked-hall","to":"blocked-ward","travelSeconds":10,"oneWay":false},
    {"id":"astray-store~hall","from":"astray-store","to":"astray-hall","travelSeconds":10,"oneWay":false},
    {"id":"astray-hall~ward","from":"astray-hall","to":"astray-ward","travelSeconds":10,"oneWay":false},
    {"id":"refusing-store~hall","from":"refusing-store","to":"refusing-hall","travelSeconds":10,"oneWay":false},
    {"id":"refusing-hall~ward","from":"refusing-hall","to":"refusing-ward","travelSeconds":10,"oneWay":false},
    {"id":"plugged-store~hall","from":"plugged-store","to":"plugged-hall","travelSeconds":10,"oneWay":false},
    {"id":"plugged-hall~ward","from":"plugged-hall","to":"plugged-ward","travelSeconds":10,"oneWay":false},
    {"id":"suspect-store~hall","from":"suspect-store","to":"suspect-hall","travelSeconds":10,"oneWay":false},
    {"id":"suspect-hall~ward","from":"suspect-hall","to":"suspect-ward","travelSeconds":10,"oneWay":false}
  ],
  "zones": [
    {"id":"door","edges":["pharmacy~lobby"]},
    {"id":"lift","edges":["lobby~ward","lobby~lab"],"meanFreeSeconds":600,"meanBlockedSeconds":90.5},
    {"id":"works","edges":["lobby~garage"]},
    {"id":"waiting-door","edges":["waiting-store~hall"]}
  ]
}
', '167ca6eea2aabb5cdd0131519c6c44ff8bec17c1062126f8143f3c44991f2a78', 13);
INSERT INTO public.tasks VALUES ('offline', 'offline-store', 'offline-ward', 1, 'Routine', 17, '2026-12-24 11:57:09.866+00', NULL, '2026-12-24 12:24:02.366+00', false, 'Loaded', 'offline', NULL, '2026-12-24 11:57:10.188+00', NULL, 21, '{"robot":"offline","cause":"reportedPickup","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('pinned-to-offline', 'offline-store', 'offline-ward', 1, 'Routine', 20, '2026-12-24 11:57:10.257+00', NULL, '2026-12-24 12:24:02.757+00', false, 'Queued', NULL, 'NoRobot', NULL, NULL, 36, '{"robot":"offline","cause":"pinned","takenOff":[]}', 0, false, 0, 0, false, NULL, 'offline', NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('stalled', 'stalled-store', 'stalled-ward', 1, 'Routine', 31, '2026-12-24 11:57:19.935+00', NULL, '2026-12-24 12:24:12.435+00', false, 'Loaded', 'stalled', NULL, '2026-12-24 11:57:21.277+00', NULL, 41, '{"robot":"stalled","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('delivered', 'pharmacy', 'ward', 2, 'Stat', 69, '2026-12-24 11:57:30.202+00', NULL, '2026-12-24 12:57:30.175+00', true, 'Delivered', 'near', NULL, '2026-12-24 11:57:31.39+00', '2026-12-24 11:57:31.492+00', 80, '{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":98,"takenOff":[]}', 12.5, true, 0, 8, true, NULL, NULL, NULL, false, '2-north', NULL, NULL);
INSERT INTO public.tasks VALUES ('delivered-late', 'pharmacy', 'ward', 1, 'Routine', 71, '2026-12-24 11:57:30.343+00', NULL, '2026-12-24 11:57:31.335+00', true, 'Delivered', 'near', NULL, '2026-12-24 11:57:31.432+00', '2026-12-24 11:57:31.51+00', 81, '{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":85,"takenOff":[]}', 0, false, 0, 0, false, '2026-12-24 11:57:31.144+00', NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('withdrawn', 'lab', 'ward', 99, 'Urgent', 80, '2026-12-24 11:57:31.527+00', NULL, '2026-12-24 12:24:24.027+00', false, 'Cancelled', NULL, NULL, NULL, '2026-12-24 11:57:31.855+00', 86, NULL, 0, false, 0, 0, false, NULL, NULL, NULL, false, '2-north', NULL, NULL);
INSERT INTO public.tasks VALUES ('by-hand', 'lab', 'pharmacy', 1, 'Routine', 85, '2026-12-24 11:57:31.877+00', NULL, '2026-12-24 12:24:24.377+00', false, 'Delivered', NULL, NULL, NULL, '2026-12-24 11:57:31.895+00', 89, NULL, 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('moving', 'moving-store', 'moving-ward', 1, 'Routine', 90, '2026-12-24 11:57:31.92+00', NULL, '2026-12-24 12:24:24.42+00', false, 'Loaded', 'moving', NULL, '2026-12-24 11:57:32.165+00', NULL, 96, '{"robot":"moving","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('stopped', 'stopped-store', 'stopped-ward', 1, 'Routine', 96, '2026-12-24 11:57:32.301+00', NULL, '2026-12-24 12:24:24.801+00', false, 'Loaded', 'stopped', NULL, '2026-12-24 11:57:32.75+00', NULL, 105, '{"robot":"stopped","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('waiting', 'waiting-store', 'waiting-ward', 1, 'Routine', 103, '2026-12-24 11:57:32.805+00', NULL, '2026-12-24 12:24:25.305+00', false, 'Loaded', 'waiting', NULL, '2026-12-24 11:57:33.048+00', NULL, 114, '{"robot":"waiting","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('early', 'early-store', 'early-hall', 1, 'Routine', 113, '2026-12-24 11:57:33.103+00', '2026-12-24 12:01:33.097+00', '2026-12-24 12:28:25.597+00', false, 'Assigned', 'early', NULL, NULL, NULL, 124, '{"robot":"early","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('closed', 'closed-store', 'closed-ward', 1, 'Routine', 116, '2026-12-24 11:57:33.138+00', NULL, '2026-12-24 12:24:25.638+00', false, 'Loaded', 'closed', NULL, '2026-12-24 11:57:33.274+00', NULL, 133, '{"robot":"closed","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, '2026-12-24 11:57:33.472+00', NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('returning', 'returning-store', 'returning-ward', 1, 'Routine', 125, '2026-12-24 11:57:33.324+00', NULL, '2026-12-24 12:24:25.824+00', false, 'Returning', 'returning', NULL, '2026-12-24 11:57:33.566+00', NULL, 137, '{"robot":"returning","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('relocated', 'relocated-store', 'relocated-ward', 1, 'Routine', 132, '2026-12-24 11:57:33.619+00', NULL, '2026-12-24 12:24:26.119+00', false, 'Assigned', 'relocated', NULL, '2026-12-24 11:57:33.75+00', NULL, 152, '{"robot":"relocated","cause":"onlyRobot","takenOff":["relocated"]}', 0, false, 0, 0, false, NULL, NULL, 'relocated-hall', true, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('repair', 'repair-store', 'repair-ward', 1, 'Routine', 140, '2026-12-24 11:57:33.814+00', NULL, '2026-12-24 12:24:26.314+00', false, 'Loaded', 'repair', NULL, '2026-12-24 11:57:34.057+00', NULL, 154, '{"robot":"repair","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('drained', 'drained-store', 'drained-ward', 1, 'Routine', 159, '2026-12-24 11:57:34.889+00', NULL, '2026-12-24 12:24:27.389+00', false, 'Loaded', 'drained', NULL, '2026-12-24 11:57:35.021+00', NULL, 186, '{"robot":"drained","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('refusing', 'refusing-store', 'refusing-ward', 1, 'Routine', 171, '2026-12-24 11:57:35.523+00', NULL, '2026-12-24 12:24:28.023+00', false, 'Assigned', 'refusing', NULL, NULL, NULL, 198, '{"robot":"refusing","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('carrying', 'carrying-store', 'carrying-ward', 1, 'Routine', 178, '2026-12-24 11:57:40.364+00', NULL, '2026-12-24 12:24:32.864+00', false, 'Loaded', 'carrying', NULL, '2026-12-24 11:57:40.611+00', NULL, 213, '{"robot":"carrying","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('failed', 'failed-store', 'failed-ward', 1, 'Routine', 186, '2026-12-24 11:57:40.85+00', NULL, '2026-12-24 12:24:33.35+00', false, 'Queued', NULL, NULL, NULL, NULL, 223, '{"robot":"failed","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, '{"robots":["failed"],"message":"Robot \u0027failed\u0027 failed to pick up the load at \u0027failed-store\u0027.","retryAt":"2026-12-24T12:57:41.077+00:00","timesInARow":1}', NULL);
INSERT INTO public.tasks VALUES ('cancelled', 'cancelled-store', 'cancelled-ward', 1, 'Routine', 194, '2026-12-24 11:57:41.228+00', NULL, '2026-12-24 12:24:33.728+00', false, 'Cancelled', NULL, NULL, NULL, '2026-12-24 11:57:41.362+00', 233, '{"robot":"cancelled","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('suspect', 'suspect-store', 'suspect-ward', 1, 'Routine', 204, '2026-12-24 11:57:41.544+00', NULL, '2026-12-24 12:24:34.044+00', false, 'Cancelled', NULL, NULL, NULL, '2026-12-24 11:57:42.098+00', 250, '{"robot":"suspect","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('blocked', 'blocked-store', 'blocked-ward', 1, 'Routine', 218, '2026-12-24 11:57:42.249+00', NULL, '2026-12-24 12:24:34.749+00', false, 'Assigned', 'blocked', NULL, NULL, NULL, 258, '{"robot":"blocked","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('astray', 'astray-store', 'astray-ward', 1, 'Routine', 228, '2026-12-24 11:57:42.843+00', NULL, '2026-12-24 12:24:35.343+00', false, 'Assigned', 'astray', NULL, NULL, NULL, 270, '{"robot":"astray","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('unplugging', 'cancelled-hall', 'cancelled-ward', 1, 'Routine', 244, '2026-12-24 11:57:44.269+00', NULL, '2026-12-24 12:24:36.769+00', false, 'Assigned', 'unplugging', NULL, NULL, NULL, 289, '{"robot":"unplugging","cause":"pinned","takenOff":[]}', 0, false, 0, 0, false, NULL, 'unplugging', NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('promised', 'promised-store', 'promised-ward', 1, 'Routine', 261, '2026-12-24 11:57:45.227+00', NULL, '2026-12-24 12:24:37.727+00', false, 'Assigned', 'promised', NULL, NULL, NULL, 317, '{"robot":"promised","cause":"onlyRobot","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, 'promised');
INSERT INTO public.tasks VALUES ('impossible-stranded', 'ward', 'lab', 1, 'Routine', 269, '2026-12-24 11:57:45.942+00', NULL, '2026-12-24 12:24:38.442+00', false, 'Loaded', 'trapped', 'Stranded', '2026-12-24 11:57:45.959+00', NULL, 329, '{"robot":"trapped","cause":"reportedPickup","takenOff":[]}', 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('impossible-heavy', 'pharmacy', 'lab', 99, 'Routine', 272, '2026-12-24 11:57:46.029+00', NULL, '2026-12-24 12:24:38.529+00', false, 'Queued', NULL, 'TooHeavy', NULL, NULL, 329, NULL, 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('pinned', 'ward', 'pharmacy', 1, 'Routine', 281, '2026-12-24 11:57:46.334+00', NULL, '2026-12-24 12:24:38.834+00', false, 'Assigned', 'far', NULL, NULL, NULL, 339, '{"robot":"far","cause":"pinned","previous":"near","takenOff":[]}', 0, false, 1, 0, false, NULL, 'far', NULL, false, '2-north', NULL, NULL);
INSERT INTO public.tasks VALUES ('tomorrow', 'pharmacy', 'lab', 1, 'Routine', 290, '2026-12-24 11:57:46.93+00', '2026-12-25 11:57:46.909+00', '2026-12-25 12:24:39.409+00', false, 'Queued', NULL, 'NotReady', NULL, NULL, 344, NULL, 0, false, 0, 0, false, NULL, NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.tasks VALUES ('late', 'pharmacy', 'lab', 1, 'Routine', 288, '2026-12-24 11:57:46.904+00', NULL, '2026-12-24 11:57:47.888+00', true, 'Assigned', 'near', NULL, NULL, NULL, 345, '{"robot":"near","cause":"bestRobot","runnerUp":"far","secondsLater":90,"takenOff":[]}', 0, false, 0, 0, false, '2026-12-24 11:57:47.364+00', NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.vehicles VALUES ('unplugging', 'acme', 'unplugging', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:57:44.139+00:00"},"instantActionsSent":2,"toldAt":"2026-12-24T11:57:44.633+00:00","askedAt":"2026-12-24T11:57:46.843+00:00","questionId":"dispatch-1798113466-285","stopChargingTries":1,"cancelledPicks":[]}', false, 338);
INSERT INTO public.vehicles VALUES ('refusing', 'acme', 'refusing', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":41,"timestamp":"2026-12-24T11:57:40.203+00:00"},"order":{"id":"dispatch-1798113456-174","nodes":[{"id":"refusing-ward","x":20,"mapId":"refusing"},{"id":"refusing-hall","edge":"refusing-hall~ward","sequenceId":2,"x":10,"mapId":"refusing"},{"id":"refusing-store","edge":"refusing-store~hall","sequenceId":4,"mapId":"refusing"}],"follows":"","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113456-174-0","task":"refusing"},"sends":2,"sentAt":"2026-12-24T11:57:38.056+00:00","isCancelled":true},"ordersSent":2,"instantActionsSent":5,"toldAt":"2026-12-24T11:57:40.115+00:00","askedAt":"2026-12-24T11:57:48.805+00:00","questionId":"dispatch-1798113468-299","refusals":1,"cancelledPicks":[]}', false, 353);
INSERT INTO public.vehicles VALUES ('cancelled', 'acme', 'cancelled', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:57:41.335+00:00"},"order":{"id":"dispatch-1798113461-199","nodes":[{"id":"cancelled-store","mapId":"cancelled"}],"follows":"earlier","deviationMetres":0.5,"action":{"id":"dispatch-1798113461-199-0","task":"cancelled"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:57:41.316+00:00","isCancelled":true,"cancelId":"dispatch-1798113467-295"},"ordersSent":1,"instantActionsSent":7,"toldAt":"2026-12-24T11:57:47.801+00:00","askedAt":"2026-12-24T11:57:47.801+00:00","questionId":"dispatch-1798113467-296","cancelledPicks":["cancelled"]}', false, 349);
INSERT INTO public.vehicles VALUES ('carrying', 'acme', 'carrying', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":2,"timestamp":"2026-12-24T11:57:40.683+00:00"},"order":{"id":"dispatch-1798113460-183","nodes":[{"id":"carrying-store","mapId":"carrying"},{"id":"carrying-hall","edge":"carrying-store~hall","sequenceId":2,"x":10,"mapId":"carrying"},{"id":"carrying-ward","edge":"carrying-hall~ward","sequenceId":4,"x":20,"mapId":"carrying"}],"follows":"dispatch-1798113460-181","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113460-183-0","type":"dropoff","task":"carrying"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:57:40.611+00:00"},"ordersSent":2,"cancelledPicks":[]}', false, 216);
INSERT INTO public.vehicles VALUES ('suspect', 'acme', 'suspect', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:57:41.966+00:00"},"order":{"id":"dispatch-1798113461-207","nodes":[{"id":"suspect-store","mapId":"suspect"}],"follows":"earlier","deviationMetres":0.5,"action":{"id":"dispatch-1798113461-207-0","task":"suspect","isSettled":true},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:57:41.887+00:00","isCancelled":true,"cancelId":"dispatch-1798113468-297"},"ordersSent":1,"instantActionsSent":7,"toldAt":"2026-12-24T11:57:48.566+00:00","askedAt":"2026-12-24T11:57:48.566+00:00","questionId":"dispatch-1798113468-298","sensesLoads":true,"cancelledPicks":["suspect"]}', false, 351);
INSERT INTO public.vehicles VALUES ('plugged', 'acme', 'plugged', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:57:44.119+00:00"},"ordersSent":1,"chargeTries":1,"chargeTriedAt":"2026-12-24T11:57:44.126+00:00","cancelledPicks":[]}', false, 284);
INSERT INTO public.vehicles VALUES ('failed', 'acme', 'failed', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:57:41.061+00:00"},"ordersSent":1,"cancelledPicks":[]}', false, 223);
INSERT INTO public.vehicles VALUES ('blocked', 'acme', 'blocked', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":1,"timestamp":"2026-12-24T11:57:42.567+00:00"},"order":{"id":"dispatch-1798113462-222","nodes":[{"id":"blocked-ward","x":20,"mapId":"blocked"},{"id":"blocked-hall","edge":"blocked-hall~ward","sequenceId":2,"x":10,"mapId":"blocked"},{"id":"blocked-store","edge":"blocked-store~hall","sequenceId":4,"mapId":"blocked"}],"follows":"earlier","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113462-222-0","task":"blocked"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:57:42.462+00:00","standingSince":"2026-12-24T11:57:42.575+00:00","blockedAt":"2026-12-24T11:57:42.575+00:00"},"ordersSent":1,"errorEdge":"blocked-hall~ward","cancelledPicks":[]}', false, 261);
INSERT INTO public.vehicles VALUES ('promised', 'acme', 'promised', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"headerId":3,"timestamp":"2026-12-24T11:57:45.758+00:00"},"order":{"id":"dispatch-1798113465-265","nodes":[{"id":"promised-hall","edge":"promised-hall~ward","sequenceId":2,"x":10,"mapId":"promised"},{"id":"promised-store","edge":"promised-store~hall","sequenceId":4,"mapId":"promised"}],"follows":"earlier","deviationMetres":0.5,"updateId":1,"stitchSequenceId":2,"decisionSequenceId":4,"action":{"id":"dispatch-1798113465-265-1","task":"promised"},"isAccepted":true,"sends":1,"sentAt":"2026-12-24T11:57:45.666+00:00"},"ordersSent":2,"cancelledPicks":[]}', false, 319);
INSERT INTO public.vehicles VALUES ('halted', 'acme', 'halted', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:57:44.766+00:00"},"cancelledPicks":[]}', false, 297);
INSERT INTO public.vehicles VALUES ('lost', 'acme', 'lost', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:57:44.911+00:00"},"notJoinedBecause":"Its position is not initialised.","cancelledPicks":[]}', false, 300);
INSERT INTO public.vehicles VALUES ('unheard', 'other', '0001', 1, 0.8, 'rack', 'tote', '{"cancelledPicks":[]}', false, 302);
INSERT INTO public.vehicles VALUES ('removed', 'other', '0002', 1, 0.8, 'rack', 'tote', '{"cancelledPicks":[]}', true, 304);
INSERT INTO public.vehicles VALUES ('astray', 'acme', 'astray', 2, 1, 'floor', 'EPAL', '{"version":"2.1.0","stamp":{"timestamp":"2026-12-24T11:57:42.722+00:00"},"order":{"id":"dispatch-1798113463-231","nodes":[{"id":"dispatch-start","x":18.5,"y":1.5,"mapId":"astray","isTemporary":true},{"id":"astray-ward","sequenceId":2,"x":20,"mapId":"astray"},{"id":"astray-hall","edge":"astray-hall~ward","sequenceId":4,"x":10,"mapId":"astray"},{"id":"astray-store","edge":"astray-store~hall","sequenceId":6,"mapId":"astray"}],"follows":"","deviationMetres":0.5,"decisionSequenceId":2,"action":{"id":"dispatch-1798113463-231-0","task":"astray"},"sends":1,"sentAt":"2026-12-24T11:57:43.182+00:00"},"ordersSent":1,"instantActionsSent":2,"askedAt":"2026-12-24T11:57:47.558+00:00","questionId":"dispatch-1798113467-294","cancelledPicks":[]}', false, 347);
INSERT INTO public.webhooks VALUES ('removed', '', '', 'zone', 14, 0, NULL, NULL, true, 17);
INSERT INTO public.webhooks VALUES ('working', 'http://127.0.0.1:34617/ok', 'whsec_pCnrzhKV46I72RTYa6VHRfxvWbSZgOQOPrBPKl6ZpMY=', '', 299, 0, NULL, NULL, false, 354);
INSERT INTO public.webhooks VALUES ('failing', 'http://127.0.0.1:34617/broken', 'whsec_2rhoekcJkom5vBQuhAJ9IqWRfbF93bYDbsZrUJcapKM=', 'task.late,alert', 25, 4, '2026-12-24 11:58:03.84+00', 'it answered 500', false, 278);
INSERT INTO public.zones VALUES ('closed:repair-hall~ward', 'repair-hall~ward', false, NULL, 64, NULL, NULL, NULL, NULL, NULL, '2026-12-24 11:57:30.111+00');
INSERT INTO public.zones VALUES ('lift', NULL, false, '2026-12-24 11:57:30.022+00', 60, NULL, '{"bins":[],"size":{"observations":1}}', NULL, '{"fits":[{},{"lastingChance":0.25},{"lastingChance":0.25},{"lastingChance":0.25},{"lastingChance":0.08333333333333333},{"lastingChance":0.08333333333333333},{"lastingChance":0.08333333333333333},{"lastingChance":0.027777777777777776},{"lastingChance":0.027777777777777776},{"lastingChance":0.027777777777777773},{"lastingChance":0.0003333333333333333},{"lastingChance":3.3333333333333333E-06},{"lastingChance":3.333333333333333E-08}]}', NULL, NULL);
INSERT INTO public.zones VALUES ('works', NULL, true, '2026-12-24 11:28:30.006+00', 123, '{"free":{"seconds":1145.9823765727406,"lowSeconds":202.713567,"highSeconds":6429.967174},"blocked":{"seconds":276.64641607877286,"lowSeconds":57.319965,"highSeconds":1834.148777},"fittedOn":{"observations":2,"watchedSeconds":60.13499999046326,"blockedSeconds":60.13499999046326}}', '{"bins":[{"fromBlocked":true,"toBlocked":true,"count":1,"seconds":60.13499999046326}],"size":{"observations":2,"watchedSeconds":60.13499999046326,"blockedSeconds":60.13499999046326}}', '2026-12-24 11:27:29.871+00', '{"fits":[{"logLikelihood":-0.1810386569158175},{"logLikelihood":-0.1705409912674069,"lastingChance":0.5706405170805736},{"logLikelihood":-0.14409862578449112,"lastingChance":0.8104733306080779},{"logLikelihood":-0.06449864670074444,"lastingChance":0.9839400440436886},{"logLikelihood":-0.15202286937249582,"lastingChance":0.6165696610100142},{"logLikelihood":-0.1142390248105389,"lastingChance":0.8426235917522894},{"logLikelihood":-0.016614429310060227,"lastingChance":0.9898980834070805},{"logLikelihood":-0.14385091960910185,"lastingChance":0.6315363374817348},{"logLikelihood":-0.10266923513074085,"lastingChance":0.8523571186356682},{"lastingChance":0.9913951617272242},{"logLikelihood":-0.18059960724767898,"lastingChance":0.013188626269037116},{"logLikelihood":-0.18099220802532778,"lastingChance":0.0013308774926622331},{"logLikelihood":-0.18103398622765698,"lastingChance":0.0001332088586549319}]}', 'floor repairs', '2026-12-24 12:57:30.047+00');
INSERT INTO public.zones VALUES ('edge:stopped-store~hall', 'stopped-store~hall', true, '2026-12-24 11:57:32.776+00', 123, '{"free":{"seconds":1146.116369,"lowSeconds":204.159621,"highSeconds":6434.096629},"blocked":{"seconds":275.283488,"lowSeconds":42.47878,"highSeconds":1783.973064},"fittedOn":{"observations":1}}', '{"bins":[],"size":{"observations":1}}', '2026-12-24 11:57:32.776+00', '{"fits":[{},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.01},{"lastingChance":0.001},{"lastingChance":9.999999999999999E-05}]}', NULL, NULL);
INSERT INTO public.zones VALUES ('closed:closed-hall~ward', 'closed-hall~ward', false, NULL, 127, NULL, NULL, NULL, NULL, 'a leak', '2026-12-24 12:27:33.29+00');
INSERT INTO public.zones VALUES ('door', NULL, false, '2026-12-24 10:59:29.855+00', 123, '{"free":{"seconds":1252.6765694491862,"lowSeconds":647.885847,"highSeconds":3434.184691},"blocked":{"seconds":262.5048059836206,"lowSeconds":70.759329,"highSeconds":786.504899},"fittedOn":{"observations":9,"changes":8,"watchedSeconds":14521.875,"blockedSeconds":240.0880000591278}}', '{"bins":[{"count":5819,"seconds":5819},{"toBlocked":true,"count":1,"seconds":1.0360000133514404},{"fromBlocked":true,"count":2,"seconds":2.0880000591278076},{"fromBlocked":true,"toBlocked":true,"count":238,"seconds":238},{"toBlocked":true,"count":1,"seconds":1.6710000038146973},{"fromBlocked":true,"count":1,"seconds":120.01600003242493},{"fromBlocked":true,"count":1,"seconds":2400.0120000839233},{"toBlocked":true,"count":2,"seconds":5940.051999807358}],"size":{"observations":9,"changes":8,"watchedSeconds":14521.875,"blockedSeconds":240.0880000591278}}', NULL, '{"fits":[{"logLikelihood":-0.00016487228351891314},{"logLikelihood":-0.038700270668574066,"lastingChance":0.25},{"logLikelihood":-0.3750659803207351,"lastingChance":0.25},{"logLikelihood":-2.6616306963831184,"lastingChance":0.25},{"logLikelihood":-0.14702964921299932,"lastingChance":0.08333333333333333},{"logLikelihood":-0.9451216988820444,"lastingChance":0.08333333333333333},{"logLikelihood":-5.599049383312698,"lastingChance":0.08333333333333333},{"logLikelihood":-0.374353226820035,"lastingChance":0.027777777777777776},{"logLikelihood":-1.4824667967932137,"lastingChance":0.027777777777777776},{"logLikelihood":-8.089051684030412,"lastingChance":0.027777777777777773},{"logLikelihood":-0.00024132140977795036,"lastingChance":0.0003333333333333333},{"lastingChance":3.3333333333333333E-06},{"logLikelihood":-0.0001448537570738484,"lastingChance":3.333333333333333E-08}]}', NULL, NULL);
INSERT INTO public.zones VALUES ('waiting-door', NULL, true, '2026-12-24 11:57:33.057+00', 123, '{"free":{"seconds":1129.2394607922622,"lowSeconds":135.352539,"highSeconds":4907.660569},"blocked":{"seconds":282.77361727621263,"lowSeconds":93.72921,"highSeconds":2776.777279},"fittedOn":{"observations":2,"watchedSeconds":900.0009999275208,"blockedSeconds":900.0009999275208}}', '{"bins":[{"fromBlocked":true,"toBlocked":true,"count":1,"seconds":900.0009999275208}],"size":{"observations":2,"watchedSeconds":900.0009999275208,"blockedSeconds":900.0009999275208}}', '2026-12-24 11:42:33.056+00', '{"fits":[{"logLikelihood":-1.636153240313941},{"logLikelihood":-1.4469619585288371,"lastingChance":0.6285054158786622},{"logLikelihood":-1.139720746156431,"lastingChance":0.8510343435239023},{"logLikelihood":-0.8312395764130712,"lastingChance":0.9676067466903637},{"logLikelihood":-0.879283243415309,"lastingChance":0.828264084740964},{"logLikelihood":-0.5218892735090279,"lastingChance":0.9432963374759202},{"logLikelihood":-0.23368603486874867,"lastingChance":0.9899621312798046},{"logLikelihood":-0.5675357533246048,"lastingChance":0.8958388780984441},{"logLikelihood":-0.2537457562976105,"lastingChance":0.968281664304408},{"lastingChance":0.9956277904135331},{"logLikelihood":-1.5986286327741133,"lastingChance":0.05492028487429482},{"logLikelihood":-1.6317785932938533,"lastingChance":0.006328289343783985},{"logLikelihood":-1.6357089026301437,"lastingChance":0.000642321321609722}]}', NULL, NULL);
INSERT INTO public.zones VALUES ('edge:blocked-hall~ward', 'blocked-hall~ward', true, '2026-12-24 11:57:42.603+00', 262, '{"free":{"seconds":1146.116369,"lowSeconds":204.159621,"highSeconds":6434.096629},"blocked":{"seconds":275.283488,"lowSeconds":42.47878,"highSeconds":1783.973064},"fittedOn":{"observations":1}}', '{"bins":[],"size":{"observations":1}}', '2026-12-24 11:57:42.603+00', '{"fits":[{},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.5},{"lastingChance":0.7},{"lastingChance":0.9},{"lastingChance":0.01},{"lastingChance":0.001},{"lastingChance":9.999999999999999E-05}]}', NULL, NULL);
ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT pk___ef_migrations_history PRIMARY KEY (migration_id);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT pk_alerts PRIMARY KEY (number);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (number);
ALTER TABLE ONLY public.head
    ADD CONSTRAINT pk_head PRIMARY KEY (id);
ALTER TABLE ONLY public.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT pk_observations PRIMARY KEY (number);
ALTER TABLE ONLY public.robots
    ADD CONSTRAINT pk_robots PRIMARY KEY (id);
ALTER TABLE ONLY public.sites
    ADD CONSTRAINT pk_sites PRIMARY KEY (id);
ALTER TABLE ONLY public.tasks
    ADD CONSTRAINT pk_tasks PRIMARY KEY (id);
ALTER TABLE ONLY public.vehicles
    ADD CONSTRAINT pk_vehicles PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
ALTER TABLE ONLY public.zones
    ADD CONSTRAINT pk_zones PRIMARY KEY (id);
CREATE INDEX ix_alerts_revision ON public.alerts USING btree (revision);
CREATE INDEX ix_events_task ON public.events USING btree (task);
CREATE INDEX ix_tasks_number ON public.tasks USING btree (number);
CREATE INDEX ix_tasks_revision ON public.tasks USING btree (revision);
CREATE INDEX ix_tasks_status_number ON public.tasks USING btree (status, number);
