BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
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
INSERT INTO "campaigns" VALUES(1,'c3cd0f55aa2793ca4','Test',NULL,'active','adaptive',1,'US',20,172800,86400,3,1,1,1797758317305,2,1,4,7,2,1,0,1,1,1,11,4,19,13,1797758317677,4951444717513,2);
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
INSERT INTO "events" VALUES(1,1,'campaign.created','k3dbd7055877a',1797758317312,'{"budget": 20, "policy": "adaptive"}');
INSERT INTO "events" VALUES(1,2,'seeds.added','k3dbd7055877a',1797758317312,'{"count": 1}');
INSERT INTO "events" VALUES(1,3,'target.changed','k3dbd7055877a',1797758317347,'{"added": 5, "cleared": false, "covered": 0}');
INSERT INTO "events" VALUES(1,4,'report.received','k3dbd7055877a',1797758317371,'{"person_id": "p0-768db8", "recommendation_id": null, "contacts": 9, "new_people": 3, "covered": 4, "recruited": 1}');
INSERT INTO "events" VALUES(1,5,'people.merged','k3dbd7055877a',1797758317403,'{"person_id": "p8-df054d", "merged_id": "p9-320824"}');
INSERT INTO "events" VALUES(1,6,'report.received','k3dbd7055877a',1797758317403,'{"person_id": "p1-3ea418", "recommendation_id": null, "contacts": 2, "new_people": 0, "covered": 4, "recruited": 2}');
INSERT INTO "events" VALUES(1,7,'recommendation.made','k3dbd7055877a',1797758317457,'{"recommendation_id": "r1-42108d", "person_id": "p8-df054d", "expected_new": 5.75}');
INSERT INTO "events" VALUES(1,8,'recommendation.closed','k3dbd7055877a',1797758317478,'{"recommendation_id": "r1-42108d", "person_id": "p8-df054d", "outcome": "declined"}');
INSERT INTO "events" VALUES(1,9,'recommendation.made','k3dbd7055877a',1797758317498,'{"recommendation_id": "r2-240a85", "person_id": "p2-ad03d3", "expected_new": 3.34}');
INSERT INTO "events" VALUES(1,10,'recommendation.closed','k3dbd7055877a',1797758317513,'{"recommendation_id": "r2-240a85", "person_id": "p2-ad03d3", "outcome": "no_answer"}');
INSERT INTO "events" VALUES(1,11,'recommendation.made','k3dbd7055877a',1797758317522,'{"recommendation_id": "r3-81cff8", "person_id": "p4-388f89", "expected_new": 0.91}');
INSERT INTO "events" VALUES(1,12,'recommendation.closed','k3dbd7055877a',1797758317537,'{"recommendation_id": "r3-81cff8", "person_id": "p4-388f89", "outcome": "call_back"}');
INSERT INTO "events" VALUES(1,13,'opt_outs.received','k3dbd7055877a',1797758317568,'{"count": 1, "undone": false}');
INSERT INTO "events" VALUES(1,14,'seeds.added','k3dbd7055877a',1797758317578,'{"count": 1}');
INSERT INTO "events" VALUES(1,15,'people.opted_out','k3dbd7055877a',1797758317587,'{"person_ids": ["p10-4e6b58"]}');
INSERT INTO "events" VALUES(1,16,'person.erased','k3dbd7055877a',1797758317587,'{"person_id": "p10-4e6b58"}');
INSERT INTO "events" VALUES(1,17,'webhook.created','k3dbd7055877a',1797758317653,'{"webhook_id": "w57deb519a01a"}');
INSERT INTO "events" VALUES(1,18,'recommendation.made','k3dbd7055877a',1797758317677,'{"recommendation_id": "r4-f1f6d0", "person_id": "p7-4c424c", "expected_new": 0.91}');
INSERT INTO "events" VALUES(1,19,'key.created','k3dbd7055877a',1797758317693,'{"key_id": "ke57316d199f3", "role": "app"}');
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
INSERT INTO "holds" VALUES(4294967297,1,4294967304,NULL,5.75,'Listed by 2 of your recruits. About 43% of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.',1797758317457,4951531117457,'declined');
INSERT INTO "holds" VALUES(4294967298,1,4294967298,NULL,3.34,'Listed by 2 of your recruits. About 43% of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.',1797758317498,4951531117498,'no_answer');
INSERT INTO "holds" VALUES(4294967299,1,4294967300,NULL,0.91,'Listed by 1 of your recruits. About 69% of that recruit''s contacts are on no other list, so this is fresh ground.',1797758317522,4951531117522,'call_back');
INSERT INTO "holds" VALUES(4294967300,1,4294967303,'desk',0.91,'Listed by 1 of your recruits. About 69% of that recruit''s contacts are on no other list, so this is fresh ground.',1797758317677,4951531117677,NULL);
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
INSERT INTO "identifiers" VALUES(-9088421042687783870,4294967301,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-7895939266979873598,4294967296,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-7406223793196260315,4294967304,'phone','+12025550143','own',50331649);
INSERT INTO "identifiers" VALUES(-4051035305878813136,4294967297,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-1567344076901414295,4294967299,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(-943489939876908015,4294967306,'email',NULL,'own',218103809);
INSERT INTO "identifiers" VALUES(-150030182771275026,4294967302,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(2757569119247699547,4294967300,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(3996689765906409436,4294967303,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(5317089364810820455,4294967298,'ref',NULL,'own',0);
INSERT INTO "identifiers" VALUES(7484063236334622582,4294967304,'email','one@example.org','own',50331650);
CREATE TABLE installation (
	id INTEGER NOT NULL, 
	hash_key TEXT, 
	hash_key_check TEXT NOT NULL, 
	opt_out_version BIGINT NOT NULL, 
	CONSTRAINT pk_installation PRIMARY KEY (id), 
	CONSTRAINT ck_installation_one_row CHECK (id = 1)
);
INSERT INTO "installation" VALUES(1,'8sOjrX8_sD2h7nJH8qrGy9cwPhAkMgxv3FLgXurJnNM','4618994791146675368',2);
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
INSERT INTO "journal" VALUES(1,1,1797758317312,X'01000000FFFFFFFF0100000000000000');
INSERT INTO "journal" VALUES(1,2,1797758317347,X'06000000FFFFFFFF00000000');
INSERT INTO "journal" VALUES(1,3,1797758317371,X'06000000FFFFFFFF06000000030000000400000005000000060000000700000009000000020000000000000009000000010000000200000003000000040000000500000006000000070000000800000009000000');
INSERT INTO "journal" VALUES(1,4,1797758317403,X'080000000800000001000000090000000200000001000000020000000200000008000000');
INSERT INTO "journal" VALUES(1,5,1797758317457,X'03000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,6,1797758317478,X'05000000FFFFFFFF0100000008000000');
INSERT INTO "journal" VALUES(1,7,1797758317498,X'03000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,8,1797758317513,X'05000000FFFFFFFF0100000002000000');
INSERT INTO "journal" VALUES(1,9,1797758317522,X'03000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,10,1797758317537,X'05000000FFFFFFFF0100000004000000');
INSERT INTO "journal" VALUES(1,11,1797758317578,X'06000000FFFFFFFF010000000A00000001000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,12,1797758317587,X'05000000FFFFFFFF010000000A000000');
INSERT INTO "journal" VALUES(1,13,1797758317677,X'03000000FFFFFFFF0100000007000000');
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
INSERT INTO "keys" VALUES('k3dbd7055877a','33e1d04f02f1d58e53ac9bbc1a68ee9a8f1bdc08769493be14a0ed9fee3505a1','admin',NULL,'ONEHOP_ADMIN_KEY',1,1797758317088,NULL);
INSERT INTO "keys" VALUES('ke57316d199f3','3a8f288150ce66becc3b4f54eb6b3c63a03e6937a76b1a671a387233dbf2ebc0','app',1,'app',0,1797758317693,NULL);
CREATE TABLE opt_outs (
	digest BIGINT NOT NULL, 
	group_id BIGINT NOT NULL, 
	active BOOLEAN NOT NULL, 
	version BIGINT NOT NULL, 
	CONSTRAINT pk_opt_outs PRIMARY KEY (digest)
)
 WITHOUT ROWID

;
INSERT INTO "opt_outs" VALUES(-943489939876908015,385126121386810821,1,2);
INSERT INTO "opt_outs" VALUES(4707268758682066600,5736739516535479720,1,1);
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
INSERT INTO "people" VALUES(4294967298,1,'c',NULL,'cooling_down',0,0,0,NULL,1,2,NULL,4294967296,1,4951444717513,NULL);
INSERT INTO "people" VALUES(4294967299,1,'d',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967300,1,'e',NULL,'call_back',0,0,0,NULL,0,1,NULL,4294967296,0,4951444717537,NULL);
INSERT INTO "people" VALUES(4294967301,1,'f',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967302,1,'g',NULL,'frontier',0,0,0,NULL,0,1,NULL,4294967296,0,NULL,NULL);
INSERT INTO "people" VALUES(4294967303,1,'h',NULL,'held',0,0,0,NULL,0,1,NULL,4294967296,0,4951531117677,NULL);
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
INSERT INTO "steps" VALUES(4294967296,1,1,4,3,NULL,NULL,1797758317371);
INSERT INTO "steps" VALUES(4294967297,1,2,4,0,NULL,4294967296,1797758317403);
CREATE TABLE stored_answers (
	idempotency_hash TEXT NOT NULL, 
	campaign_id INTEGER, 
	request_hash TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_stored_answers PRIMARY KEY (idempotency_hash), 
	CONSTRAINT fk_stored_answers_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "stored_answers" VALUES('fca5b25b54c0161416a15f281a5387337039f9826cd51202591f25c66c3d9868',1,'-7374953015271083461','{"id":"c3cd0f55aa2793ca4","name":"Test","organiser":null,"status":"active","policy":"adaptive","budget":20,"recruited":0,"reserved":0,"remaining":20,"covered":0,"frontier":1,"cooling_down":0,"declined":0,"unreachable":0,"opted_out":0,"random_seed":1,"lease_seconds":172800,"cool_down_seconds":86400,"max_attempts":3,"region":"US","has_target_list":false,"created_at":"2026-12-20T09:18:37.305000Z"}',1797758317324);
INSERT INTO "stored_answers" VALUES('0d2d6c134140361b62ddb5869ad895e20eadd4009a59524f74131d02b40e840b',1,'2412976715246080330','{"accepted":5,"skipped":[],"covered":0}',1797758317355);
INSERT INTO "stored_answers" VALUES('71357998339706fbaba03d297bfc1c965dd0b8debee8ab2ba432145f8c74e009',1,'-5336803437911878980','{"person":{"id":"p0-768db8","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":9,"due_at":null},"new_people":3,"covered":4,"recruited":1,"remaining":19,"skipped":[],"dry_run":false}',1797758317386);
INSERT INTO "stored_answers" VALUES('17bdac4fabbfb5f833b56ddb56b17373cca2b33049eb28198eb342a8eae2b5c8',1,'7250545184995824050','{"person":{"id":"p1-3ea418","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},"new_people":0,"covered":4,"recruited":2,"remaining":18,"skipped":[],"dry_run":false}',1797758317419);
INSERT INTO "stored_answers" VALUES('9dd339f84b527304e5df3d7682bf3fa521319724c3b539f1df937a354e8cc7ca',1,'8608452022820378481','{"items":[{"id":"r1-42108d","person":{"id":"p8-df054d","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-22T09:18:37.457000Z"},"expected_new":5.75,"reason":"Listed by 2 of your recruits. About 43% of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-3ea418","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},{"id":"p0-768db8","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-22T09:18:37.457000Z"}],"shortfall":null}',1797758317463);
INSERT INTO "stored_answers" VALUES('6642d1b028fed12d19964273f7c6b9ad31fda52cfe1f25e6b7ead1fd95dc863a',1,'-6974725478091147948','{"id":"r1-42108d","outcome":"declined","person":{"id":"p8-df054d","ref":null,"name":"Sample José","phones":["+12025550143"],"emails":["one@example.org"],"in_target":true,"state":"declined","is_seed":false,"observed_degree":2,"degree":null,"due_at":null},"remaining":18}',1797758317482);
INSERT INTO "stored_answers" VALUES('cb962bf40622dd99dae6f223169138962255469bf4d3536f7e640588aef0611a',1,'8608452022820378481','{"items":[{"id":"r2-240a85","person":{"id":"p2-ad03d3","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"held","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-22T09:18:37.498000Z"},"expected_new":3.34,"reason":"Listed by 2 of your recruits. About 43% of those recruits'' contacts are on no other list, so this is fresh ground. About 72% of their new people should be in your target, more than most.","referrers":[{"id":"p1-3ea418","ref":"b","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":false,"observed_degree":1,"degree":2,"due_at":null},{"id":"p0-768db8","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-22T09:18:37.498000Z"}],"shortfall":null}',1797758317501);
INSERT INTO "stored_answers" VALUES('0be858bf333640c4c57ef9178f08f878b0a2cde597c4ef9bdac4ddfb1c5e457a',1,'-7719856792671461691','{"id":"r2-240a85","outcome":"no_answer","person":{"id":"p2-ad03d3","ref":"c","name":null,"phones":[],"emails":[],"in_target":true,"state":"cooling_down","is_seed":false,"observed_degree":2,"degree":null,"due_at":"2026-12-21T09:18:37.513000Z"},"remaining":18}',1797758317515);
INSERT INTO "stored_answers" VALUES('4b36c19596e3e020e98721a049572d906768393688bf7a0b5bda507efd5c4c20',1,'8608452022820378481','{"items":[{"id":"r3-81cff8","person":{"id":"p4-388f89","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T09:18:37.522000Z"},"expected_new":0.91,"reason":"Listed by 1 of your recruits. About 69% of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-768db8","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":null,"expires_at":"2026-12-22T09:18:37.522000Z"}],"shortfall":null}',1797758317526);
INSERT INTO "stored_answers" VALUES('c687b0a7fe320c299b038a4c6889955da3874d2bbfa9657c8611f308d7b6b585',1,'897645174286673741','{"id":"r3-81cff8","outcome":"call_back","person":{"id":"p4-388f89","ref":"e","name":null,"phones":[],"emails":[],"in_target":false,"state":"call_back","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-21T09:18:37.537000Z"},"remaining":18}',1797758317538);
INSERT INTO "stored_answers" VALUES('8e3d0b6d1083cc1d8a6e490c62c31cb2a18c97479bbcb51846fbbf207718bf8e',1,'-3479974188786328224','{"accepted":1,"skipped":[],"covered":4}',1797758317572);
INSERT INTO "stored_answers" VALUES('071a7bff79dd3f605e92086963e9996aeb8fe5e7f36df641f8d0681cf4f6f650',1,'-157647508166598102','{"people": [{"id": "p10-4e6b58", "ref": null, "name": null, "phones": [], "emails": [], "in_target": false, "state": "erased", "is_seed": true, "observed_degree": 0, "degree": null, "due_at": null}], "skipped": []}',1797758317580);
INSERT INTO "stored_answers" VALUES('283992e5a57287d2513ec94447096fd9b806a6719890d57c2ac8dadab0cdeedd',1,'2555695595874279602','{"id":"w57deb519a01a","url":"https://unresolved.example","event_types":["key.revoked"],"created_at":"2026-12-20T09:18:37.653000Z","pending":0,"failed":0,"secret":"whsec_7p1rjoxe36ZlkwXucYvvcEcqjlRMpO6f4ZpGmnaXxzU="}',1797758317663);
INSERT INTO "stored_answers" VALUES('4ffe65426a1cec45c51c6a078a7e09faf6f82eebdc1fce1365feff234fb5bb7c',1,'-7085263273549920699','{"items":[{"id":"r4-f1f6d0","person":{"id":"p7-4c424c","ref":"h","name":null,"phones":[],"emails":[],"in_target":false,"state":"held","is_seed":false,"observed_degree":1,"degree":null,"due_at":"2026-12-22T09:18:37.677000Z"},"expected_new":0.91,"reason":"Listed by 1 of your recruits. About 69% of that recruit''s contacts are on no other list, so this is fresh ground.","referrers":[{"id":"p0-768db8","ref":"a","name":null,"phones":[],"emails":[],"in_target":true,"state":"recruit","is_seed":true,"observed_degree":0,"degree":8,"due_at":null}],"holder":"desk","expires_at":"2026-12-22T09:18:37.677000Z"}],"shortfall":null}',1797758317682);
INSERT INTO "stored_answers" VALUES('47ef86324c0f83ba5f355da9058035377d8bfa4f70be09362b55971289f1f2c5',1,'-3799175655939919603','{"id":"ke57316d199f3","role":"app","campaign_id":"c3cd0f55aa2793ca4","name":"app","created_at":"2026-12-20T09:18:37.693000Z","revoked_at":null}',1797758317695);
CREATE TABLE target_list (
	digest BIGINT NOT NULL, 
	campaign_id INTEGER NOT NULL, 
	CONSTRAINT pk_target_list PRIMARY KEY (digest, campaign_id)
)
 WITHOUT ROWID

;
INSERT INTO "target_list" VALUES(-7895939266979873598,1);
INSERT INTO "target_list" VALUES(-7406223793196260315,1);
INSERT INTO "target_list" VALUES(-4051035305878813136,1);
INSERT INTO "target_list" VALUES(-3785294589547311881,1);
INSERT INTO "target_list" VALUES(5317089364810820455,1);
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
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_webhooks PRIMARY KEY (id), 
	CONSTRAINT fk_webhooks_campaign_id FOREIGN KEY(campaign_id) REFERENCES campaigns (id) ON DELETE CASCADE
);
INSERT INTO "webhooks" VALUES('w57deb519a01a',1,'https://unresolved.example','whsec_7p1rjoxe36ZlkwXucYvvcEcqjlRMpO6f4ZpGmnaXxzU=','key.revoked',1797758317653);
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
