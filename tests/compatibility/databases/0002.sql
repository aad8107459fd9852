BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE campaigns (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	public_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	organiser TEXT, 
	status TEXT NOT NULL, 
	policy TEXT NOT NULL, 
	random_seed BIGINT NOT NULL, 
	region TEXT, 
	budget INTEGER NOT NULL, 
	lease_seconds INTEGER NOT NULL, 
	cool_down_seconds INTEGER NOT NULL, 
	max_attempts INTEGER NOT NULL, 
	has_target_list BOOLEAN NOT NULL, 
	has_webhooks BOOLEAN NOT NULL, 
	created_at BIGINT NOT NULL, 
	recruited INTEGER NOT NULL, 
	reserved INTEGER NOT NULL, 
	covered INTEGER NOT NULL, 
	frontier INTEGER NOT NULL, 
	cooling_down INTEGER NOT NULL, 
	declined INTEGER NOT NULL, 
	unreachable INTEGER NOT NULL, 
	opted_out INTEGER NOT NULL, 
	erased INTEGER NOT NULL, 
	unlisted INTEGER NOT NULL, 
	people_made INTEGER NOT NULL, 
	holds_made INTEGER NOT NULL, 
	events_made BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	next_due BIGINT, 
	opt_outs_seen BIGINT NOT NULL, 
	CONSTRAINT ck_campaigns_within_budget CHECK (recruited >= 0 AND reserved >= 0 AND recruited + reserved <= budget), 
	CONSTRAINT uq_campaigns_public_id UNIQUE (public_id)
);
INSERT INTO "campaigns" VALUES(1,'c4a1b68ea80fc4816','Test',NULL,'active','adaptive',1,'US',20,172800,86400,3,1,1,1797819937322,2,1,4,7,2,1,0,1,1,1,11,4,19,13,1797819937594,4951506337480,2);
CREATE TABLE deliveries (
	webhook_id TEXT NOT NULL, 
	event_number BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at BIGINT, 
	last_result TEXT, 
	CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_number), 
	CONSTRAINT fk_deliveries_webhook_id FOREIGN KEY(webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
);
CREATE TABLE events (
	campaign_id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	type TEXT NOT NULL, 
	key_id TEXT, 
	created_at BIGINT NOT NULL, 
	data TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (campaign_id, number), 
	CONSTRAINT fk_events_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "events" VALUES(1,1,'campaign.created','k7ace0d68be6e',1797819937332,'{"budget": 20, "policy": "adaptive"}');
INSERT INTO "events" VALUES(1,2,'seeds.added','k7ace0d68be6e',1797819937332,'{"count": 1}');
INSERT INTO "events" VALUES(1,3,'target.changed','k7ace0d68be6e',1797819937358,'{"added": 5, "cleared": false, "covered": 0}');
INSERT INTO "events" VALUES(1,4,'report.received','k7ace0d68be6e',1797819937374,'{"person_id": "p0-14495a", "recommendation_id": null, "contacts": 9, "new_people": 3, "covered": 4, "recruited": 1}');
INSERT INTO "events" VALUES(1,5,'people.merged','k7ace0d68be6e',1797819937393,'{"person_id": "p8-ed374b", "merged_id": "p9-c64739"}');
INSERT INTO "events" VALUES(1,6,'report.received','k7ace0d68be6e',1797819937393,'{"person_id": "p1-2244e1", "recommendation_id": null, "contacts": 2, "new_people": 0, "covered": 4, "recruited": 2}');
INSERT INTO "events" VALUES(1,7,'recommendation.made','k7ace0d68be6e',1797819937434,'{"recommendation_id": "r1-e66464", "person_id": "p8-ed374b", "expected_new": 5.75}');
INSERT INTO "events" VALUES(1,8,'recommendation.closed','k7ace0d68be6e',1797819937451,'{"recommendation_id": "r1-e66464", "person_id": "p8-ed374b", "outcome": "declined"}');
INSERT INTO "events" VALUES(1,9,'recommendation.made','k7ace0d68be6e',1797819937469,'{"recommendation_id": "r2-4646a1", "person_id": "p2-40bd0f", "expected_new": 3.34}');
INSERT INTO "events" VALUES(1,10,'recommendation.closed','k7ace0d68be6e',1797819937480,'{"recommendation_id": "r2-4646a1", "person_id": "p2-40bd0f", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(1,11,'recommendation.made','k7ace0d68be6e',1797819937497,'{"recommendation_id": "r3-71ca94", "person_id": "p4-28b5b7", "expected_new": 0.91}');
INSERT INTO "events" VALUES(1,12,'recommendation.closed','k7ace0d68be6e',1797819937505,'{"recommendation_id": "r3-71ca94", "person_id": "p4-28b5b7", "outcome": "call_back"}');
INSERT INTO "events" VALUES(1,13,'opt_outs.received','k7ace0d68be6e',1797819937522,'{"count": 1, "undone": false}');
INSERT INTO "events" VALUES(1,14,'seeds.added','k7ace0d68be6e',1797819937537,'{"count": 1}');
INSERT INTO "events" VALUES(1,15,'people.opted_out','k7ace0d68be6e',1797819937551,'{"person_ids": ["p10-cbd189"]}');
INSERT INTO "events" VALUES(1,16,'person.erased','k7ace0d68be6e',1797819937551,'{"person_id": "p10-cbd189"}');
INSERT INTO "events" VALUES(1,17,'webhook.created','k7ace0d68be6e',1797819937575,'{"webhook_id": "we4756fa49924"}');
INSERT INTO "events" VALUES(1,18,'recommendation.made','k7ace0d68be6e',1797819937594,'{"recommendation_id": "r4-822c35", "person_id": "p7-57cb6e", "expected_new": 0.91}');
INSERT INTO "events" VALUES(1,19,'key.created','k7ace0d68be6e',1797819937606,'{"key_id": "k2446d9c2b119", "role": "app"}');
CREATE TABLE given_degrees (
	campaign_id INTEGER NOT NULL, 
	degree INTEGER NOT NULL, 
	probability DOUBLE NOT NULL, 
	CONSTRAINT pk_given_degrees PRIMARY KEY (campaign_id, degree), 
	CONSTRAINT fk_given_degrees_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "given_degrees" VALUES(1,2,0.5);
INSERT INTO "given_degrees" VALUES(1,9,0.5);
CREATE TABLE holds (
	id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	person_id BIGINT NOT NULL, 
	holder TEXT, 
	expected_new DOUBLE NOT NULL, 
	reason TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	expires_at BIGINT NOT NULL, 
	outcome TEXT, 
	CONSTRAINT pk_holds PRIMARY KEY (id), 
	CONSTRAINT fk_holds_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "holds" VALUES(4294967297,1,4294967304,NULL,5.75,'Listed by 2 of your recruits. Many of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.',1797819937434,4951592737434,'declined');
INSERT INTO "holds" VALUES(4294967298,1,4294967298,NULL,3.34,'Listed by 2 of your recruits. Many of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.',1797819937469,4951592737469,'no_answer');
INSERT INTO "holds" VALUES(4294967299,1,4294967300,NULL,0.91,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797819937497,4951592737497,'call_back');
INSERT INTO "holds" VALUES(4294967300,1,4294967303,'desk',0.91,'Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.',1797819937594,4951592737594,NULL);
CREATE TABLE identifiers (
	digest BIGINT NOT NULL, 
	person_id BIGINT NOT NULL, 
	kind TEXT NOT NULL, 
	value TEXT, 
	role TEXT NOT NULL, 
	position BIGINT NOT NULL, 
	CONSTRAINT pk_identifiers PRIMARY KEY (digest, person_id)
)
 WITHOUT ROWID

;
INSERT INTO "identifiers" VALUES(-7785042897493038633,4294967299,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-6726206232003450929,4294967304,'email','one@example.org','own',50331650);
INSERT INTO "identifiers" VALUES(-4667498010418129173,4294967297,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-4392960449749164437,4294967300,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-3974962509389108718,4294967304,'phone','+12025550143','own',50331649);
INSERT INTO "identifiers" VALUES(-1865413778116559474,4294967296,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-757517332576820333,4294967301,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-49190320258950916,4294967302,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(1943036296694405190,4294967298,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(5095703844982930702,4294967306,'email',NULL,'own',218103809);
INSERT INTO "identifiers" VALUES(9081915331809405325,4294967303,'ref',NULL,'own',0);
CREATE TABLE installation (
	id INTEGER NOT NULL, 
	hash_key TEXT, 
	hash_key_check TEXT NOT NULL, 
	opt_out_version BIGINT NOT NULL, 
	CONSTRAINT pk_installation PRIMARY KEY (id), 
	CONSTRAINT ck_installation_one_row CHECK (id = 1)
);
INSERT INTO "installation" VALUES(1,'ZRxwmKRh4_1vu7FNWwtsr5Bb4oWWLmndgdCt0e6IGpI','-4138602690363668204',2);
CREATE TABLE invitations (
	token_hash TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	key_id TEXT NOT NULL, 
	hold_id BIGINT NOT NULL, 
	expires_at BIGINT NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (token_hash), 
	CONSTRAINT fk_invitations_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_invitations_key_id FOREIGN KEY(key_id) REFERENCES keys (id) ON DELETE CASCADE
);
CREATE TABLE journal (
	campaign_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	changes BLOB NOT NULL, 
	CONSTRAINT pk_journal PRIMARY KEY (campaign_id, version), 
	CONSTRAINT fk_journal_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "journal" VALUES(1,1,1797819937332,X'01000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(1,2,1797819937358,X'06000000FFFFFFFF00000000');
INSERT INTO "journal" VALUES(1,3,1797819937374,X'06000000FFFFFFFF06000000030000000400000005000000060000000700000009000000020000000000000009000000010000000200000003000000040000000500000006000000070000000800000009000000');
INSERT INTO "journal" VALUES(1,4,1797819937393,X'080000000800000001000000090000000200000001000000020000000200000008000000');
INSERT INTO "journal" VALUES(1,5,1797819937434,X'03000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,6,1797819937451,X'05000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,7,1797819937469,X'03000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,8,1797819937480,X'05000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,9,1797819937497,X'03000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,10,1797819937505,X'05000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,11,1797819937537,X'06000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,12,1797819937551,X'05000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,13,1797819937594,X'03000000FFFFFFFF0100000007000000');
CREATE TABLE keys (
	id TEXT NOT NULL, 
	secret_hash TEXT NOT NULL, 
	role TEXT NOT NULL, 
	campaign_id INTEGER, 
	name TEXT NOT NULL, 
	from_environment BOOLEAN NOT NULL, 
	created_at BIGINT NOT NULL, 
	revoked_at BIGINT, 
	CONSTRAINT pk_keys PRIMARY KEY (id), 
	CONSTRAINT ck_keys_scope CHECK ((role = 'admin') = (campaign_id IS NULL)), 
	CONSTRAINT fk_keys_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE, 
	CONSTRAINT uq_keys_secret_hash UNIQUE (secret_hash)
);
INSERT INTO "keys" VALUES('k7ace0d68be6e','33e1d04f02f1d58e53ac9bbc1a68ee9a8f1bdc08769493be14a0ed9fee3505a1','admin',NULL,'ONEHOP_ADMIN_KEY',1,1797819937169,NULL);
INSERT INTO "keys" VALUES('k2446d9c2b119','8b0ada580e6c17f35c6dabfdea2b4bbbdcdff25308aa1a8af21468936124747b','app',1,'app',0,1797819937607,NULL);
CREATE TABLE opt_outs (
	digest BIGINT NOT NULL, 
	group_id BIGINT NOT NULL, 
	active BOOLEAN NOT NULL, 
	version BIGINT NOT NULL, 
	CONSTRAINT pk_opt_outs PRIMARY KEY (digest)
)
 WITHOUT ROWID

;
INSERT INTO "opt_outs" VALUES(5095703844982930702,3683923687511514605,1,2);
INSERT INTO "opt_outs" VALUES(7891388538527416017,5750275470621660530,1,1);
CREATE TABLE people (
	id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	ref TEXT, 
	name TEXT, 
	state TEXT NOT NULL, 
	is_seed BOOLEAN NOT NULL, 
	opted_out BOOLEAN NOT NULL, 
	erased BOOLEAN NOT NULL, 
	marked_in_target BOOLEAN, 
	on_target_list BOOLEAN NOT NULL, 
	observed_degree INTEGER NOT NULL, 
	degree INTEGER, 
	found_by BIGINT, 
	attempts INTEGER NOT NULL, 
	due_at BIGINT, 
	merged_into BIGINT, 
	CONSTRAINT pk_people PRIMARY KEY (id)
);
INSERT INTO "people" VALUES(4294967296,1,'a',NULL,'recruit',1,0,0,NULL,1,0,8,NULL,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967297,1,'b',NULL,'recruit',0,0,0,NULL,1,1,2,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967298,1,'c',NULL,'cooling_down',0,0,0,NULL,1,2,NULL,4294967296,1,4951506337480,NULL);
INSERT INTO "people" VALUES(4294967299,1,'d',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967300,1,'e',NULL,'call_back',0,0,0,NULL,0,1,NULL,4294967296,0,4951506337505,NULL);
INSERT INTO "people" VALUES(4294967301,1,'f',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967302,1,'g',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967303,1,'h',NULL,'held',0,0,0,NULL,0,1,NULL,4294967296,0,4951592737594,NULL);
INSERT INTO "people" VALUES(4294967304,1,NULL,'Sample José','declined',0,0,0,NULL,1,2,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967305,1,NULL,NULL,'merged',0,0,0,NULL,0,0,NULL,NULL,0,NULL,4294967304);
INSERT INTO "people" VALUES(4294967306,1,NULL,NULL,'frontier',1,1,1,NULL,0,0,NULL,NULL,0,NULL,NULL);
CREATE TABLE sign_ins (
	token_hash TEXT NOT NULL, 
	key_id TEXT NOT NULL, 
	is_link BOOLEAN NOT NULL, 
	expires_at BIGINT NOT NULL, 
	CONSTRAINT pk_sign_ins PRIMARY KEY (token_hash), 
	CONSTRAINT fk_sign_ins_key_id FOREIGN KEY(key_id) REFERENCES keys (id) ON DELETE CASCADE
);
CREATE TABLE steps (
	person_id INTEGER NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	recruited INTEGER NOT NULL, 
	covered INTEGER NOT NULL, 
	new_people INTEGER NOT NULL, 
	expected_new DOUBLE, 
	introduced_by BIGINT, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_steps PRIMARY KEY (person_id), 
	CONSTRAINT fk_steps_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "steps" VALUES(4294967296,1,1,4,3,NULL,NULL,1797819937374);
INSERT INTO "steps" VALUES(4294967297,1,2,4,0,NULL,4294967296,1797819937393);
CREATE TABLE stored_answers (
	idempotency_hash TEXT NOT NULL, 
	campaign_id INTEGER, 
	request_hash TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_stored_answers PRIMARY KEY (idempotency_hash), 
	CONSTRAINT fk_stored_answers_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "stored_answers" VALUES('19648bf373db78cb500a1390f4537ef402d87b9f1d14468ba5fd5707940a8f47',1,'7999073818712172853','{"id":"c4a1b68ea80fc4816","name":"Test","organiser":null,"status":"active","policy":"adaptive","budget":20,"recruited":0,"reserved":0,"remaining":20,"covered":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-21T02:25:37.322000Z"}',1797819937343);
INSERT INTO "stored_answers" VALUES('5f496da73dd6b526c04d1a5831dbe9cd91f2394802975a853f2ad0de701e5494',1,'-7453327961693150617','{"accepted":5,"skipped":[],"covered":0}',1797819937362);
INSERT INTO "stored_answers" VALUES('3aea6d9600944341173b3de9e6cded09bb07bca72ed2f54d2c1ae9e379e19c74',1,'-6551204357020753529','{"person":{"id":"p0-14495a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":9,"due_at":null},"new_people":3,"covered":4,"recruited":1,"remaining":19,"skipped":[],"dry_run":false}',1797819937382);
INSERT INTO "stored_answers" VALUES('5a1b514de0d4082ba28022016b94276beade44d610c2476710c957463cd9f005',1,'4471525854388392322','{"person":{"id":"p1-2244e1","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},"new_people":0,"covered":4,"recruited":2,"remaining":18,"skipped":[],"dry_run":false}',1797819937407);
INSERT INTO "stored_answers" VALUES('3123fff21da760ebe44d19c0b9d2a6ebc9bd98771dbe0f5292c5cec8422c1c47',1,'-5862425707644563533','{"items":[{"id":"r1-e66464","person":{"id":"p8-ed374b","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T02:25:37.434000Z"},"expected_new":5.75,"reason":"Listed by 2 of your recruits. Many of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-2244e1","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},{"id":"p0-14495a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-23T02:25:37.434000Z"}],"shortfall":null}',1797819937441);
INSERT INTO "stored_answers" VALUES('c03966bfdc1499d6f35ade1c787c76fcae24fd93311f4e0ec74d51cbd97dcc82',1,'-6891175774253298968','{"id":"r1-e66464","outcome":"declined","person":{"id":"p8-ed374b","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"declined","is_seed":false,"observed_degree":2,"degree":null,"due_at":null},"remaining":18}',1797819937456);
INSERT INTO "stored_answers" VALUES('5fabc7ad1e68cd6ae6742993f3e4685ff94a6fa57d483dc376a98db405c1ca15',1,'-5862425707644563533','{"items":[{"id":"r2-4646a1","person":{"id":"p2-40bd0f","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-23T02:25:37.469000Z"},"expected_new":3.34,"reason":"Listed by 2 of your recruits. Many of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-2244e1","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},{"id":"p0-14495a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-23T02:25:37.469000Z"}],"shortfall":null}',1797819937470);
INSERT INTO "stored_answers" VALUES('e16c4ab9b6418722ad7e38ac667242925f3daa20df3d501c9b2250f047fa9a7f',1,'-208138070591828246','{"id":"r2-4646a1","outcome":"no_answer","person":{"id":"p2-40bd0f","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-22T02:25:37.480000Z"},"remaining":18}',1797819937484);
INSERT INTO "stored_answers" VALUES('7b650bb6a766ae90494eaf1d8e65e5040235246ee6e5e71722e419b03261ab32',1,'-5862425707644563533','{"items":[{"id":"r3-71ca94","person":{"id":"p4-28b5b7","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T02:25:37.497000Z"},"expected_new":0.91,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-14495a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-23T02:25:37.497000Z"}],"shortfall":null}',1797819937498);
INSERT INTO "stored_answers" VALUES('2465f54c953a6ddff406dc2a51838ebff52a3d87f40cba1973e21d44978eb207',1,'-3535342060932892329','{"id":"r3-71ca94","outcome":"call_back","person":{"id":"p4-28b5b7","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"call_back","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T02:25:37.505000Z"},"remaining":18}',1797819937506);
INSERT INTO "stored_answers" VALUES('3291b8253506d6786005980c8aab69ed485d336c1a5798ed5786806064040559',1,'-1588591875556783050','{"accepted":1,"skipped":[],"covered":4}',1797819937528);
INSERT INTO "stored_answers" VALUES('df9d9fd91fca29c8023a0ab71ff0d65570cd490a2c588746c2baf17cbc7cf665',1,'-6341342969755454923','{"people": [{"id": "p10-cbd189", "ref": null, "name": null, "phones": [], "emails": [], "in_target": false, "state": "erased", "is_seed": true, "observed_degree": 0, "degree": null, "due_at": null}], "skipped": []}',1797819937539);
INSERT INTO "stored_answers" VALUES('5bd07ee177393c4904f45fcd37b666e4d47978f202b588c92978e7c5bd30f643',1,'-9000684557864873365','{"id":"we4756fa49924","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-21T02:25:37.575000Z","pending":0,"failed":0,"secret":"whsec_VlpPHzhvugjB0vs1Y7GGQx/hdaH0mC4HL4rwG1dGu3g="}',1797819937584);
INSERT INTO "stored_answers" VALUES('2dcbea8ebfb88e649ff80830614780887b6167d9f6d760280f75914fe650fb46',1,'-4430644279304099483','{"items":[{"id":"r4-822c35","person":{"id":"p7-57cb6e","ref":"h","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-23T02:25:37.594000Z"},"expected_new":0.91,"reason":"Listed by 1 of your recruits. Most of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-14495a","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":"desk","expires_at":"2026-12-23T02:25:37.594000Z"}],"shortfall":null}',1797819937597);
INSERT INTO "stored_answers" VALUES('a1040d5a215b75a904ba9f2c8217d48e1d121dba1db53abc0fe6d01d9fce3625',1,'-5021032760493310384','{"id":"k2446d9c2b119","role":"app","campaign_id":"c4a1b68ea80fc4816","name":"app","created_at":"2026-12-21T02:25:37.607000Z","revoked_at":null}',1797819937609);
CREATE TABLE target_list (
	digest BIGINT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	CONSTRAINT pk_target_list PRIMARY KEY (digest, campaign_id)
)
 WITHOUT ROWID

;
INSERT INTO "target_list" VALUES(-4667498010418129173,1);
INSERT INTO "target_list" VALUES(-3974962509389108718,1);
INSERT INTO "target_list" VALUES(-3059832685317381354,1);
INSERT INTO "target_list" VALUES(-1865413778116559474,1);
INSERT INTO "target_list" VALUES(1943036296694405190,1);
CREATE TABLE ties (
	recruit_id BIGINT NOT NULL, 
	contact_id BIGINT NOT NULL, 
	CONSTRAINT pk_ties PRIMARY KEY (recruit_id, contact_id)
)
 WITHOUT ROWID

;
INSERT INTO "ties" VALUES(4294967296,4294967297);
INSERT INTO "ties" VALUES(4294967296,4294967298);
INSERT INTO "ties" VALUES(4294967296,4294967299);
INSERT INTO "ties" VALUES(4294967296,4294967300);
INSERT INTO "ties" VALUES(4294967296,4294967301);
INSERT INTO "ties" VALUES(4294967296,4294967302);
INSERT INTO "ties" VALUES(4294967296,4294967303);
INSERT INTO "ties" VALUES(4294967296,4294967304);
INSERT INTO "ties" VALUES(4294967297,4294967298);
INSERT INTO "ties" VALUES(4294967297,4294967304);
CREATE TABLE webhooks (
	id TEXT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	event_types TEXT NOT NULL, 
	created_at BIGINT NOT NULL, disabled_at BIGINT, paused_until BIGINT, old_secret TEXT, old_secret_until BIGINT, 
	CONSTRAINT pk_webhooks PRIMARY KEY (id), 
	CONSTRAINT fk_webhooks_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "webhooks" VALUES('we4756fa49924',1,'https://unresolved.example','whsec_VlpPHzhvugjB0vs1Y7GGQx/hdaH0mC4HL4rwG1dGu3g=','key.revoked',1797819937575,NULL,NULL,NULL,NULL);
CREATE INDEX ix_identifiers_person_id ON identifiers (person_id);
CREATE INDEX ix_opt_outs_group_id ON opt_outs (group_id);
CREATE INDEX ix_opt_outs_version ON opt_outs (version);
CREATE INDEX ix_people_due ON people (campaign_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ix_holds_open ON holds (campaign_id, holder) WHERE outcome IS NULL;
CREATE UNIQUE INDEX uq_holds_open ON holds (person_id) WHERE outcome IS NULL;
CREATE INDEX ix_steps_order ON steps (campaign_id, recruited);
CREATE INDEX ix_stored_answers_created_at ON stored_answers (created_at);
CREATE INDEX ix_deliveries_due ON deliveries (webhook_id, next_attempt_at) WHERE next_attempt_at IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('campaigns',1);
COMMIT;
