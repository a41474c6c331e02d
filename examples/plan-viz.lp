% A plan, frame by frame. To draw a program of your own, change the bodies of these rules.
draw_place(X,Y) :- floor(X,Y).
draw_goal(X,Y) :- goal(X,Y).
draw_thing(A,X,Y,T) :- at(A,X,Y,T).
draw_action(@concat("go ",D),T) :- go(D,T).

draw_hue(A,K\12+1) :- draw_thing(A,_,_,_), K = #count { B : draw_thing(B,_,_,_), B < A }.

% Each graph is a frame.
graph(T) :- draw_thing(_,_,_,T).
attr(graph,T,label,"Time {{ time }}{% for a in actions %}, {{ a }}{% endfor %}") :- graph(T).
attr(graph,T,(label,time),T) :- graph(T).
attr(graph,T,(label,actions,A),A) :- graph(T), draw_action(A,T).
attr(graph,T,fontname,"Helvetica") :- graph(T).
attr(graph_nodes,T,fontname,"Helvetica") :- graph(T).
attr(graph_nodes,T,fixedsize,shape) :- graph(T).
attr(graph_nodes,T,style,filled) :- graph(T).

% A place looks the same in every frame, so its attributes need no time. Row 1 is the top.
node(place(X,Y),T) :- draw_place(X,Y), graph(T).
attr(node,place(X,Y),pos,@pos(X,-Y)) :- draw_place(X,Y).
attr(node,place(X,Y),shape,square) :- draw_place(X,Y).
attr(node,place(X,Y),width,1) :- draw_place(X,Y).
attr(node,place(X,Y),label,"") :- draw_place(X,Y).
attr(node,place(X,Y),color,gray60) :- draw_place(X,Y).
attr(node,place(X,Y),fillcolor,gray95) :- draw_place(X,Y), not draw_goal(X,Y).
attr(node,place(X,Y),fillcolor,palegreen) :- draw_goal(X,Y).

node(thing(A,T),T) :- draw_thing(A,_,_,T).
attr(node,thing(A,T),pos,@pos(X,-Y)) :- draw_thing(A,X,Y,T).
attr(node,thing(A,T),shape,circle) :- draw_thing(A,_,_,T).
attr(node,thing(A,T),width,"0.8") :- draw_thing(A,_,_,T).
attr(node,thing(A,T),label,A) :- draw_thing(A,_,_,T).
attr(node,thing(A,T),fillcolor,@concat("/set312/",K)) :- draw_thing(A,_,_,T), draw_hue(A,K).
